#include "harness/store/verdict.h"

#include "harness/store/record.h"

bis_status fail_on_bad_points(const saved_run *run, const audit *checks, bis_context *context) {
    size_t wrong = 0;
    size_t crashed = 0;
    FOR_EACH_KEY(name, run->experiments) {
        FOR_EACH_ITEM(point, json_object_get(json_object_get(run->experiments, name), "points")) {
            const json_t *outcome = audit_outcome(checks, point);
            const char *status = text_at(outcome, "status");
            if (is_among(status, WORDS("wrong", "crashed"))) {
                json_t *parameters = describe_parameters(point);
                fprintf(stderr, "bisbench: %s: [%s] %s: %s\n", status, name, text_of(parameters),
                        text_at(outcome, "message"));
                json_decref(parameters);
                ++*(text_is(outcome, "status", "wrong") ? &wrong : &crashed);
            }
        }
    }
    if (wrong + crashed > 0) {
        bis_fail(context, BIS_CHECK_FAILED,
                 "points with a wrong answer: %zu; with a crash: %zu (`bench --retry` runs them "
                 "again)",
                 wrong, crashed);
    }
    return bis_status_of(context);
}

size_t count_gaps(FILE *stream, const saved_run *run, const audit *checks) {
    size_t gaps = 0;
    FOR_EACH_KEY(name, run->experiments) {
        FOR_EACH_ITEM(point, json_object_get(json_object_get(run->experiments, name), "points")) {
            const json_t *rows = json_object_get(audit_outcome(checks, point), "rows");
            const json_int_t missing =
                whole_at(point, "repeats") - (json_int_t)json_object_size(rows);
            gaps += missing > 0;
            if (missing > 0 && stream != NULL) {
                json_t *parameters = describe_parameters(point);
                fprintf(stream, "missing: [%s] %s: %lld of %lld repetitions of point %s\n", name,
                        text_of(parameters), missing, whole_at(point, "repeats"),
                        text_at(point, "point"));
                json_decref(parameters);
            }
        }
    }
    return gaps;
}

void warn_of_mixture(const saved_run *run) {
    for (const char *const *key = WORDS("build", "machine"); *key != NULL; key++) {
        json_t *ids = provenance_ids(run->rows, *key);
        if (json_array_size(ids) > 1) {
            fprintf(stderr, "bisbench: warning: these results come from %zu different %ss\n",
                    json_array_size(ids), *key);
        }
        json_decref(ids);
    }
}
