#include "harness/cli/options.h"

#include "kernels/core/graph.h"
#include "kernels/polymers/rule.h"
#include "kernels/series/series.h"

static const char *const SIDES[] = {"x", "y", NULL};
static const char *const LAYOUTS[] = {"auto", "adjacency", "biadjacency", NULL};
static const char *const HEADERS[] = {"auto", "yes", "no", NULL};

const option_spec shared_options[] = {
    {"lambda", OPTION_RATIONAL, "X", "fugacity, read exactly: 0.5, 1/2, 5e-1", .fallback = "1"},
    {"alpha", OPTION_POSITIVE, "X", "expansion parameter, between 0 and 2", "1/4", .most = 2},
    {"eps", OPTION_POSITIVE, "X", "relative error to aim for", "0.01", .most = 1},
    {"delta", OPTION_POSITIVE, "X", "chance of missing it", "0.05", .most = 1},
    {"order", OPTION_WHOLE, "K", "terms of the series", "3", .most = BIS_MAX_ORDER},
    {"max-size", OPTION_WHOLE, "K", "largest polymer", "3", .most = BIS_MAX_VERTICES},
    {"rule", OPTION_CHOICE, "RULE", "which 2-linked sets are polymers", "small",
     .choices = bis_rule_names},
    {"side", OPTION_CHOICE, "SIDE", "the side to work on", "x", .choices = SIDES},
    {"seed", OPTION_WHOLE, "N", "fixes every random choice", "1", .most = UINT64_MAX},
    {"variant", OPTION_TEXT, "NAME", .help = "implementation (default: the fastest that applies)"},
    {"threads", OPTION_WHOLE, "N", "threads (default: OpenMP's)", .least = 1,
     .most = BIS_MAX_THREADS},
    {"vector", OPTION_CHOICE, "LEVEL", "widest vector code to use",
     .choices = bis_vector_level_names},
    {"time-limit", OPTION_SECONDS, "TIME", .help = "stop with status 3 after 90, 200ms, 5m or 1h"},
    {"memory-limit", OPTION_BYTES, "SIZE", .help = "stop with status 3 above 512M or 2G"},
    {"format", OPTION_TEXT, "NAME", .help = "format of the graph file (default: told from it)"},
    {"read-as", OPTION_CHOICE, "KIND", "what a matrix or edge list is", "auto", .choices = LAYOUTS},
    {"header", OPTION_CHOICE, "ANSWER", "whether an edge list starts with one", "auto",
     .choices = HEADERS},
    {"names", OPTION_FLAG,
     .help = "an edge list's labels are text, even if they look like numbers"},
    {"complement", OPTION_FLAG, .help = "use the complement of the graph"},
    {"double-cover", OPTION_FLAG, .help = "use its bipartite double cover (after --complement)"},
    {"json", OPTION_FLAG, .help = "print one JSON object a line"},
    {"help", OPTION_FLAG, .help = "show this text", .letter = 'h'},
    {"version", OPTION_FLAG, .help = "show the version"},
    {0}};
