#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/sigma_option.h"
#include "kernels/expansion/expansion.h"

#include <math.h>

/* A witness is listed in full only up to this size, unless --witness asks for it. */
enum { LONGEST_SHOWN = 1000 };

static const option_spec witness_option = {
    "witness", OPTION_FLAG, .help = "list the set behind alpha_upper, however large"};
static const option_spec info_delta_option = {
    "delta", OPTION_POSITIVE, "X", "also give a bound on sigma that is false with this chance",
    .most = 1};

typedef struct {
    uint32_t least_degree, most_degree, components, girth;
    bool bipartite;
    bis_bigraph bigraph; /* zeroed, like all that follows, unless it is regular and bipartite */
    bis_spectrum spectrum;
    bis_witness witness;
    bis_expansion facts;
    bis_expansion probable; /* only with --delta */
    bis_cut alpha_lower;
} findings;

static void find_structure(findings *found, const bis_graph *graph, bis_context *context) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t degree = bis_degree(graph, v);
        found->least_degree = v == 0 || degree < found->least_degree ? degree : found->least_degree;
        found->most_degree = degree > found->most_degree ? degree : found->most_degree;
    }
    bis_components components;
    bis_components_init(&components, graph, context);
    found->components = components.count;
    bis_components_clear(&components);
    bis_girth(&found->girth, &found->bipartite, graph, context);
}

/* If the proof of sigma does not fit the limits, its cheap steps stand. */
static void find_expansion(findings *found, const options *set, bis_context *context) {
    const bis_bigraph *graph = &found->bigraph;
    if (bis_spectrum_init(&found->spectrum, graph, context) != BIS_OK ||
        bis_witness_init(&found->witness, graph, &found->spectrum, context) != BIS_OK) {
        return;
    }
    const uint64_t steps = sigma_steps_for(graph, set);
    bis_context attempt;
    bis_context_init_child(&attempt, context, 0.7 * bis_seconds_left(context));
    bis_expansion_prove(&found->facts, graph, found->spectrum.sigma, steps, &attempt);
    bis_context_clear(&attempt);
    bis_alpha_lower(&found->alpha_lower, &found->witness, graph, &found->facts, context);
    if (option_given(set, &info_delta_option)) {
        found->probable = found->facts;
        bis_expansion_probable(&found->probable, graph, found->spectrum.sigma,
                               option_real(set, &info_delta_option),
                               option_whole(set, &seed_option), context);
    }
}

static double rounded_alpha(bis_cut cut, double (*round_outwards)(const arb_t)) {
    arb_t ball;
    arb_init(ball);
    arb_set_ui(ball, cut.neighborhood_size - cut.size);
    arb_div_ui(ball, ball, cut.size, BIS_PRECISION);
    const bool prints_exactly = 1024 * (uint64_t)cut.neighborhood_size % cut.size == 0;
    const double rounded = prints_exactly ? bis_ball_midpoint(ball) : round_outwards(ball);
    arb_clear(ball);
    return rounded;
}

static void describe_alpha(json_t *result, const findings *found, const job *run) {
    const bis_witness *witness = &found->witness;
    const bis_cut cut = witness->weakest;
    json_object_set_new(result, "alpha_lower",
                        json_real(rounded_alpha(found->alpha_lower, bis_ball_lower)));
    json_object_set_new(result, "alpha_upper", json_real(rounded_alpha(cut, bis_ball_upper)));
    if (!bis_cut_is_weaker(found->alpha_lower, cut)) {
        fmpq_t alpha;
        fmpq_init(alpha);
        fmpq_set_ui(alpha, cut.neighborhood_size - cut.size, cut.size);
        json_object_set_new(result, "alpha", json_rational_string(alpha));
        fmpq_clear(alpha);
    }
    const bool on_x = witness->side == BIS_SIDE_X;
    json_object_set_new(result, "witness_side", json_string(on_x ? "x" : "y"));
    json_object_set_new(result, "witness_size", json_whole(cut.size));
    json_object_set_new(result, "witness_neighborhood_size", json_whole(cut.neighborhood_size));
    if (!run->measuring &&
        (cut.size <= LONGEST_SHOWN || option_flag(run->options, &witness_option))) {
        const uint32_t *vertices = on_x ? found->bigraph.x_vertex : found->bigraph.y_vertex;
        json_object_set_new(result, "witness",
                            json_labels(run->graph, vertices, witness->members, cut.size));
    }
}

/* The paper gives no value for C1 or C2, so all that can be said is which values would do. */
static void describe_expander_theorems(json_t *theorems, const findings *found, double lambda) {
    const double d = found->bigraph.d;
    const bis_cut weakest = found->witness.weakest;
    const char *failure = NULL;
    if (d < 3 || weakest.size == 0) {
        failure = "they need d >= 3";
    } else if (weakest.neighborhood_size == weakest.size || found->components > 1) {
        failure = "alpha = 0";
    }
    if (failure != NULL) {
        json_array_append_new(theorems, json_sprintf("Theorems 1 and 2 do not apply: %s", failure));
        return;
    }
    const double alpha = rounded_alpha(found->alpha_lower, bis_ball_lower);
    json_array_append_new(
        theorems,
        json_sprintf("Theorem 1 cannot be confirmed: it needs a large d, and its unstated constant "
                     "C1 to be at most about %.3g (alpha_lower d / log2(d)^2)",
                     alpha * d / pow(log2(d), 2)));
    json_array_append_new(
        theorems,
        json_sprintf("Theorem 2 cannot be confirmed: it needs its unstated constant C2, at alpha = "
                     "%.3g, to be below about %.3g (lambda d^(1/4) / log2(d))",
                     alpha, lambda * pow(d, 0.25) / log2(d)));
}

static json_t *describe_theorems(const findings *found, double lambda) {
    json_t *theorems = json_array();
    const bool regular = found->least_degree == found->most_degree;
    json_array_append_new(theorems, json_string(regular ? "Section 2 applies: the graph is regular"
                                                        : "Section 2 needs a regular graph"));
    if (found->bigraph.n == 0) {
        json_array_append_new(
            theorems, json_string("Theorems 1 to 3 need a regular bipartite graph, d >= 1"));
    } else {
        describe_expander_theorems(theorems, found, lambda);
        json_array_append_new(theorems,
                              json_string("Theorem 3 applies: the graph is regular and bipartite"));
    }
    return theorems;
}

static void describe(json_t *result, const findings *found, const job *run) {
    static const char *const unknown_keys[] = {"sigma", "sigma_upper", "alpha_lower",
                                               "alpha_upper"};
    const bool regular = found->least_degree == found->most_degree;
    const uint32_t n = found->bigraph.n;
    json_object_update_new(result,
                           json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:b, s:o, s:o}", "n",
                                     n > 0 ? json_whole(n) : json_null(), "d",
                                     regular ? json_whole(found->most_degree) : json_null(),
                                     "vertices", json_whole(run->graph->vertex_count), "edges",
                                     json_whole(run->graph->edge_count), "min_degree",
                                     json_whole(found->least_degree), "max_degree",
                                     json_whole(found->most_degree), "bipartite", found->bipartite,
                                     "components", json_whole(found->components), "girth",
                                     found->girth > 0 ? json_whole(found->girth) : json_null()));
    if (n > 0) {
        const double upper = bis_sigma_upper(&found->facts);
        json_object_update_new(
            result, json_pack("{s:f, s:b, s:f, s:s}", "sigma", fmin(found->spectrum.sigma, upper),
                              "sigma_converged", found->spectrum.converged, "sigma_upper", upper,
                              "sigma_proof", found->facts.sigma_proof));
    }
    if (n > 0 && option_given(run->options, &info_delta_option)) {
        json_object_update_new(result, json_pack("{s:f, s:f}", "sigma_probable",
                                                 bis_sigma_upper(&found->probable), "delta",
                                                 option_real(run->options, &info_delta_option)));
    }
    if (n > 1) {
        describe_alpha(result, found, run);
    }
    for (size_t i = 0; i < sizeof unknown_keys / sizeof *unknown_keys; i++) {
        if (json_object_get(result, unknown_keys[i]) == NULL) {
            json_object_set_new(result, unknown_keys[i], json_null());
        }
    }
    json_object_set_new(result, "theorems",
                        describe_theorems(found, option_real(run->options, &lambda_option)));
}

static bis_status run_info(json_t *result, job *run, bis_context *context) {
    findings found = {0};
    job_start_timer(run);
    find_structure(&found, run->graph, context);
    if (found.bipartite && found.least_degree == found.most_degree && found.most_degree > 0 &&
        bis_bigraph_init(&found.bigraph, run->graph, context) == BIS_OK) {
        find_expansion(&found, run->options, context);
    }
    job_stop_timer(run);
    if (bis_status_of(context) == BIS_OK) {
        describe(result, &found, run);
    }
    bis_witness_clear(&found.witness);
    bis_spectrum_clear(&found.spectrum);
    bis_bigraph_clear(&found.bigraph);
    return bis_status_of(context);
}

static const char *const answer_keys[] = {"components",  "girth",       "sigma", "sigma_upper",
                                          "alpha_lower", "alpha_upper", NULL};

const command info_command = {
    .name = "info",
    .operands = "GRAPH",
    .summary = "Describe a graph: girth, sigma, alpha, and which theorems apply",
    .example = "info planted:n=200,d=16,alpha=1/10",
    .own_options = OPTION_LIST(&witness_option, &sigma_steps_option, &info_delta_option),
    .shared_used = OPTION_LIST(&lambda_option, &seed_option),
    .run_kernel = run_info,
    .print = print_info_answer,
    .answer_keys = answer_keys,
};
