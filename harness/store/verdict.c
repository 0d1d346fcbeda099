#include "harness/store/verdict.h"

#include <inttypes.h>

bis_status fail_on_bad_points(const saved_run *run, const audit *checks, bis_context *context) {
    size_t wrong = 0;
    size_t crashed = 0;
    FOR_EACH(experiment, run->manifest.experiments) {
        FOR_EACH(point, experiment->points) {
            const point_outcome *outcome = audit_outcome(checks, point->id);
            if (outcome->status == ROW_WRONG || outcome->status == ROW_CRASHED) {
                fprintf(stderr, "bisbench: %s: [%s] %s: %s\n", row_status_names[outcome->status],
                        experiment->name, pairs_text(run->memory, point->parameters),
                        or_empty(outcome->message));
                ++*(outcome->status == ROW_WRONG ? &wrong : &crashed);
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
    FOR_EACH(experiment, run->manifest.experiments) {
        FOR_EACH(point, experiment->points) {
            const int64_t missing =
                point->repeats - (int64_t)audit_outcome(checks, point->id)->rows.count;
            gaps += missing > 0;
            if (missing > 0 && stream != NULL) {
                fprintf(stream,
                        "missing: [%s] %s: %" PRId64 " of %" PRId64 " repetitions of point %s\n",
                        experiment->name, pairs_text(run->memory, point->parameters), missing,
                        point->repeats, point->id);
            }
        }
    }
    return gaps;
}

static void warn_if_several(text_list ids, const char *what) {
    if (ids.count > 1) {
        fprintf(stderr, "bisbench: warning: these results come from %zu different %s\n", ids.count,
                what);
    }
}

void warn_of_mixture(const saved_run *run) {
    warn_if_several(build_ids(run->memory, run->rows), "builds");
    warn_if_several(machine_ids(run->memory, run->rows), "machines");
}
