#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <math.h>

#define SAMPLE "tests/data/schema-1"
#define TWO_COPIES "cp -r \"$SOURCE/" SAMPLE "\" a && cp -r a b && "

Test(compare, two_variants) {
    json_t *result = program_json("compare " SAMPLE ":bulk " SAMPLE ":walk");
    const json_t *points = json_object_get(result, "points");
    cr_assert_eq(json_array_size(points), 3);
    FOR_EACH_ITEM(point, points) {
        const double ratio = 8 << point_place;
        cr_assert(fabs(number_at(point, "ratio") / ratio - 1) < 1e-9);
        cr_assert(number_at(point, "low") < ratio && number_at(point, "high") > ratio);
        cr_assert(number_at(point, "p_value") < 0.01 && !flag_at(point, "regression"));
    }
    cr_assert(fabs(number_at(result, "geometric_mean") - 16) < 1e-9);
    cr_assert_eq(whole_at(result, "unmatched"), 3);
    json_decref(result);
}

Test(compare, fails_on_a_regression_only_when_asked) {
    assert_run(0, "Geometric mean of B/A: 1,", TWO_COPIES "bisbench compare a b --fail-above 1.01");
    assert_run(0, "B faster", "bisbench compare a:walk b:bulk --fail-above 1.01");
    assert_run(0, "B slower", "bisbench compare a:bulk b:walk --fail-above 33");
    assert_run(1, "regressions: 2", "bisbench compare a:bulk b:walk --fail-above 10");
    assert_run(1, "regressions: 1",
               "sed -i '1s/\"status\":\"ok/\"status\":\"timeout/' b/runs.jsonl;"
               " bisbench compare a b --fail-above 2");
    assert_run(2, "no point in common", "bisbench compare a:walk b:wolk");
}

Test(compare, notices_other_machines_and_other_answers) {
    assert_run(0, "the machines differ; cpus: 2 against 64",
               TWO_COPIES "sed -i 's/61c250cb/00000000/; s/\"cpus\": 2/\"cpus\": 64/' b/run*;"
                          " bisbench compare a b");
    assert_run(1, "ANSWERS DIFFER",
               "sed -i 's/\"count\":60/\"count\":61/' b/runs.jsonl; bisbench compare a b");
}
