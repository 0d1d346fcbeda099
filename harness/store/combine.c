#include "harness/store/combine.h"

#include <math.h>
#include <stdio.h>

static bool same_questions(const sweep_experiment *first, const sweep_experiment *second) {
    bool same = first->points.count == second->points.count;
    for (size_t i = 0; same && i < first->points.count; i++) {
        const sweep_point *one = &first->points.items[i];
        const sweep_point *other = &second->points.items[i];
        same = same_text(one->id, other->id) && one->repeats == other->repeats &&
               pairs_equal(one->expect, other->expect);
    }
    return same;
}

static void add_experiments(saved_run *run, const saved_run *part, const char *folder, bool mixed,
                            bis_context *context) {
    FOR_EACH(theirs, part->manifest.experiments) {
        sweep_experiment *ours = experiment_named(run->manifest.experiments, theirs->name);
        if (ours == NULL) {
            APPEND(run->memory, run->manifest.experiments, *theirs);
        } else if (ours->sweep == NULL) {
            *ours = *theirs;
        } else if (theirs->sweep != NULL && !same_questions(ours, theirs)) {
            fprintf(stderr, "bisbench: warning: [%s] in %s is from a changed sweep\n", theirs->name,
                    folder);
            if (!mixed) {
                bis_fail(context, BIS_INVALID, "the sweeps differ; --mixed takes them even so");
            }
        }
    }
}

static void add_records(saved_run *run, const saved_run *part) {
    FOR_EACH(machine, part->manifest.machines) {
        machine_record *known = manifest_machine(&run->manifest, machine->id);
        if (known == NULL) {
            APPEND(run->memory, run->manifest.machines, *machine);
        } else {
            known->memory_budget_gib = fmin(known->memory_budget_gib, machine->memory_budget_gib);
        }
    }
    FOR_EACH(build, part->manifest.builds) {
        if (manifest_build(&run->manifest, build->id) == NULL) {
            APPEND(run->memory, run->manifest.builds, *build);
        }
    }
}

bis_status combine_folders(saved_run *run, char *const *folders, size_t count, bool mixed,
                           bis_context *context) {
    for (size_t i = 0; i < count && bis_status_of(context) == BIS_OK; i++) {
        saved_run part = {.memory = run->memory};
        saved_run_read(&part, folders[i], context);
        const text_list known = build_ids(run->memory, run->rows);
        FOR_EACH(row, part.rows) {
            if (!mixed && known.count > 0 && !is_listed(known, (*row)->build)) {
                bis_fail(context, BIS_INVALID,
                         "%s is from another build than the folders before it; --mixed takes it "
                         "even so",
                         folders[i]);
            }
            APPEND(run->memory, run->rows, *row);
        }
        add_experiments(run, &part, folders[i], mixed, context);
        add_records(run, &part);
    }
    saved_run_adopt_points(run);
    return bis_status_of(context);
}

row_list distinct_rows(const saved_run *run, const audit *checks) {
    row_list rows = {0};
    size_t remeasured = 0;
    FOR_EACH(row, run->rows) {
        const result_row *kept =
            outcome_row(audit_outcome(checks, (*row)->point), (*row)->repetition);
        if (kept == *row) {
            APPEND(run->memory, rows, *row);
        }
        /* fmax() makes 0 of a time that is missing. */
        remeasured +=
            fmax((*row)->measured.wall_seconds, 0) != fmax(kept->measured.wall_seconds, 0);
    }
    if (remeasured > 0) {
        fprintf(stderr,
                "bisbench: warning: %zu repetitions were measured more than once, and the first "
                "of each is used; `compare` sets two runs side by side\n",
                remeasured);
    }
    return rows;
}
