#include "harness/cli/shared_options.h"

#include "kernels/core/graph.h"
#include "kernels/polymers/rule.h"
#include "kernels/series/series.h"

static const char *const SIDES[] = {"x", "y", NULL};
static const char *const LAYOUTS[] = {"auto", "adjacency", "biadjacency", NULL};
static const char *const HEADERS[] = {"auto", "yes", "no", NULL};

const option_spec lambda_option = {"lambda", OPTION_RATIONAL, "X",
                                   "fugacity, exact: 0.5, 5e-1, 1/2; count, series, kp: or 1/2,1,2",
                                   .fallback = "1"};
const option_spec alpha_option = {
    "alpha", OPTION_POSITIVE, "X", "expansion parameter, between 0 and 2", "1/4", .most = 2};
const option_spec eps_option = {"eps",  OPTION_POSITIVE, "X", "relative error to aim for",
                                "0.01", .most = 1};
const option_spec delta_option = {"delta", OPTION_POSITIVE, "X", "chance of missing it",
                                  "0.05",  .most = 1};
const option_spec order_option = {"order", OPTION_WHOLE,         "K", "terms of the series",
                                  "3",     .most = BIS_MAX_ORDER};
const option_spec max_size_option = {"max-size",        OPTION_WHOLE, "K",
                                     "largest polymer", "3",          .most = BIS_MAX_VERTICES};
const option_spec rule_option = {"rule",  OPTION_CHOICE,
                                 "RULE",  "which 2-linked sets are polymers",
                                 "small", .choices = bis_rule_names};
const option_spec side_option = {"side", OPTION_CHOICE,   "SIDE", "the side to work on",
                                 "x",    .choices = SIDES};
const option_spec seed_option = {"seed", OPTION_WHOLE,      "N", "fixes every random choice",
                                 "1",    .most = UINT64_MAX};
const option_spec variant_option = {"variant", OPTION_TEXT, "NAME",
                                    .help = "implementation (default: the fastest that applies)"};
const option_spec threads_option = {"threads",  OPTION_WHOLE,
                                    "N",        "threads (default: OpenMP's)",
                                    .least = 1, .most = BIS_MAX_THREADS};
const option_spec vector_option = {"vector", OPTION_CHOICE, "LEVEL", "widest vector code to use",
                                   .choices = bis_vector_level_names};
const option_spec time_limit_option = {"time-limit", OPTION_SECONDS, "TIME",
                                       .help = "stop with status 3 after 90, 200ms, 5m or 1h"};
const option_spec memory_limit_option = {"memory-limit", OPTION_BYTES, "SIZE",
                                         .help = "stop with status 3 above 512M or 2G"};
const option_spec format_option = {"format", OPTION_TEXT, "NAME",
                                   .help = "format of the graph file (default: told from it)"};
const option_spec read_as_option = {
    "read-as", OPTION_CHOICE, "KIND", "what a matrix or edge list is", "auto", .choices = LAYOUTS};
const option_spec header_option = {"header", OPTION_CHOICE,
                                   "ANSWER", "whether an edge list starts with one",
                                   "auto",   .choices = HEADERS};
const option_spec names_option = {
    "names", OPTION_FLAG, .help = "an edge list's labels are text, even if they look like numbers"};
const option_spec columns_option = {"columns", OPTION_TEXT, "A,B",
                                    .help = "a table's columns with the ends, by name or from 1"};
const option_spec complement_option = {"complement", OPTION_FLAG,
                                       .help = "use the complement of the graph"};
const option_spec double_cover_option = {
    "double-cover", OPTION_FLAG, .help = "use its bipartite double cover (after --complement)"};
const option_spec json_option = {"json", OPTION_FLAG, .help = "print one JSON object a line"};
const option_spec help_option = {"help", OPTION_FLAG, .help = "show this text", .letter = 'h'};
const option_spec version_option = {"version", OPTION_FLAG, .help = "show the version"};

const option_spec *const shared_options[] = {&lambda_option,
                                             &alpha_option,
                                             &eps_option,
                                             &delta_option,
                                             &order_option,
                                             &max_size_option,
                                             &rule_option,
                                             &side_option,
                                             &seed_option,
                                             &variant_option,
                                             &threads_option,
                                             &vector_option,
                                             &time_limit_option,
                                             &memory_limit_option,
                                             &format_option,
                                             &read_as_option,
                                             &header_option,
                                             &names_option,
                                             &columns_option,
                                             &complement_option,
                                             &double_cover_option,
                                             &json_option,
                                             &help_option,
                                             &version_option,
                                             NULL};
