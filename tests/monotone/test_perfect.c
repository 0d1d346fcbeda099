/* Coupling from the past, against the hard-core measure and against a tempting mistake. */
#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/monotone/lane.h"
#include "kernels/sample/sample.h"
#include "tests/monotone/small_model.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <math.h>

enum { SAMPLES = 20000 };
static const double MOST_MISFIT = 4;
/* Regular and irregular graphs, at lambda 1, 7/5 and 2. */
static const uint64_t MODELS[] = {1, 2, 4, 9, 11};

/* The chi-squared statistic, in standard deviations above its mean. Rare sets share a cell. */
static double misfit(const small_model *model, const uint64_t *sets) {
    uint32_t seen[1 << MOST_VERTICES] = {0};
    for (size_t i = 0; i < SAMPLES; i++) {
        cr_assert_gt(model->chances[sets[i]], 0, "a set is not independent");
        seen[sets[i]]++;
    }
    double statistic = 0, cells = 0, expected = 0, observed = 0;
    for (uint32_t set = 0; set < 1U << MOST_VERTICES; set++) {
        expected += SAMPLES * model->chances[set];
        observed += seen[set];
        if (expected >= 20) {
            statistic += (observed - expected) * (observed - expected) / expected;
            cells++;
            expected = observed = 0;
        }
    }
    return (statistic - cells) / sqrt(2 * cells);
}

static void draw_perfect(uint64_t *sets, size_t count, small_model *model, uint64_t sweeps) {
    bis_sample_request request = bis_sample_defaults(model->lambda);
    request.method = BIS_SAMPLE_PERFECT;
    request.sweeps = sweeps;
    bis_sampler *sampler = bis_sampler_new(&model->made.graph, &request, &model->made.context);
    cr_assert_not_null(sampler, "%s", model->made.context.message);
    cr_assert_eq(bis_sampler_distance(sampler), 0);
    ASSERT_OK(model->made, bis_sampler_draw(sets, sampler, count, &model->made.context));
    bis_sampler_free(sampler);
}

/* The same chain, run forwards until its copies meet. */
static uint64_t stop_on_meeting(const bis_sweep_layout *layout, double chance, bis_random *random) {
    uint8_t lane[2 * BIS_SWEEP_GROUP];
    uint64_t set = 0;
    bis_lane_start(lane, layout);
    while (!bis_lane_has_met(lane, layout, BIS_SIDE_X) ||
           !bis_lane_has_met(lane, layout, BIS_SIDE_Y)) {
        set = 0;
        for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
            for (uint32_t place = layout->first[side]; place < layout->end[side]; place++) {
                const bool occupy = bis_random_unit(random) < chance;
                lane[place] = occupy ? bis_lane_freedom(lane, layout, place) : 0;
                set |= (uint64_t)(lane[place] != 0) << layout->vertex_at[place];
            }
        }
    }
    return set;
}

Test(perfect, passes_a_test_that_stopping_on_meeting_fails) {
    static uint64_t sets[SAMPLES];
    for (size_t i = 0; i < sizeof MODELS / sizeof *MODELS; i++) {
        small_model model;
        small_model_init(&model, MODELS[i]);
        draw_perfect(sets, SAMPLES, &model, 0);
        const double from_the_past = misfit(&model, sets);

        bis_pool pool = bis_pool_of(&model.made.context);
        bis_sweep_layout layout;
        ASSERT_OK(model.made, bis_sweep_layout_init(&layout, &model.made.graph, &pool));
        const double lambda = bis_rational_to_double(model.lambda);
        bis_random random = bis_random_stream(i, 0);
        for (size_t k = 0; k < SAMPLES; k++) {
            sets[k] = stop_on_meeting(&layout, lambda / (1 + lambda), &random);
        }
        const double forwards = misfit(&model, sets);
        cr_assert_lt(from_the_past, MOST_MISFIT, "model %zu", i);
        cr_assert_gt(forwards, MOST_MISFIT, "model %zu", i);
        bis_pool_clear(&pool);
        small_model_clear(&model);
    }
}

Test(perfect, a_sample_depends_only_on_its_number) {
    enum { FEW = 50, MANY = 200 };
    uint64_t few[FEW];
    uint64_t many[MANY];
    small_model model;
    small_model_init(&model, 9);
    draw_perfect(few, FEW, &model, 0);
    model.made.context.threads = 3;
    draw_perfect(many, MANY, &model, 5000);
    cr_assert_arr_eq(few, many, sizeof few);
    small_model_clear(&model);
}

Test(perfect, is_chosen_where_exact_counting_is_out_of_reach) {
    json_t *result = program_json("sample random:n=1000,d=3 --samples 20 --summary");
    cr_assert_str_eq(text_at(result, "method"), "perfect");
    cr_assert_str_eq(text_at(result, "guarantee"), "exact");
    /* On the tree, a vertex is occupied with chance 0.24108. A sample's size varies by about 11. */
    cr_assert_float_eq(number_at(result, "mean_size"), 482.2, 12);
    json_decref(result);
}

Test(perfect, leaves_a_graph_with_an_odd_cycle_to_glauber) {
    shell_run run =
        shell("(bisbench gen random:n=500,d=8 --format edges | grep '^[0-9]'; echo 0 1) "
              "| bisbench sample - --lambda 1/10 --summary --json");
    json_t *result = json_loads(run.out, 0, NULL);
    cr_assert_str_eq(text_at(result, "method"), "glauber");
    cr_assert_str_eq(text_at(result, "guarantee"), "certified");
    json_decref(result);
    shell_run_clear(&run);
}

Test(perfect, refuses_two_phases_and_odd_cycles) {
    assert_refusal(3, "have not met", "bisbench sample random:n=500,d=12 --method perfect");
    assert_refusal(3, "after 2 sweeps",
                   "bisbench sample torus:side=20 --method perfect --sweeps 2");
    assert_refusal(2, "odd cycle",
                   "printf '0 1\\n1 2\\n2 0\\n' | bisbench sample - --method perfect");
}
