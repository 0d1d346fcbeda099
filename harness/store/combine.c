#include "harness/store/combine.h"

#include "harness/store/record.h"

static bool same_questions(const json_t *first, const json_t *second) {
    const json_t *ours = json_object_get(first, "points");
    const json_t *theirs = json_object_get(second, "points");
    bool same = json_array_size(ours) == json_array_size(theirs);
    FOR_EACH_ITEM(point, ours) {
        const json_t *other = json_array_get(theirs, point_place);
        same = same && text_is(point, "point", text_at(other, "point")) &&
               whole_at(point, "repeats") == whole_at(other, "repeats");
        const json_t *expect = json_object_get(point, "expect");
        same = same && (expect == NULL ? !has_key(other, "expect")
                                       : json_equal(expect, json_object_get(other, "expect")));
    }
    return same;
}

static void add_run(saved_run *run, const saved_run *part, const char *folder, bool mixed,
                    bis_context *context) {
    FOR_EACH_KEY(name, part->experiments) {
        json_t *theirs = json_object_get(part->experiments, name);
        const json_t *ours = json_object_get(run->experiments, name);
        if (!has_key(ours, "sweep")) { /* so far known only from rows, if at all */
            json_object_set(run->experiments, name, theirs);
        } else if (has_key(theirs, "sweep") && !same_questions(ours, theirs)) {
            fprintf(stderr, "bisbench: warning: [%s] in %s is from a changed sweep\n", name,
                    folder);
            if (!mixed) {
                bis_fail(context, BIS_INVALID, "the sweeps differ; --mixed takes them even so");
            }
        }
    }
    json_object_update_missing(run->machines, part->machines);
    json_object_update_missing(run->builds, part->builds);
    json_array_extend(run->rows, part->rows);
}

bis_status combine_folders(saved_run *run, char *const *folders, size_t count, bool mixed,
                           bis_context *context) {
    for (size_t i = 0; i < count && bis_status_of(context) == BIS_OK; i++) {
        saved_run part;
        saved_run_init(&part);
        saved_run_read(&part, folders[i], context);
        json_t *known = provenance_ids(run->rows, "build");
        FOR_EACH_ITEM(row, mixed || json_array_size(known) == 0 ? NULL : part.rows) {
            if (!has_text(known, text_at(row, "build"))) {
                bis_fail(context, BIS_INVALID,
                         "%s is from another build than the folders before it; --mixed takes it "
                         "even so",
                         folders[i]);
            }
        }
        json_decref(known);
        add_run(run, &part, folders[i], mixed, context);
        saved_run_clear(&part);
    }
    saved_run_adopt_points(run);
    return bis_status_of(context);
}

json_t *distinct_rows(const saved_run *run, const audit *checks) {
    json_t *rows = json_array();
    size_t remeasured = 0;
    FOR_EACH_ITEM(row, run->rows) {
        const json_t *kept = json_object_get(json_object_get(audit_outcome(checks, row), "rows"),
                                             text_at(row, "id"));
        if (kept == row) {
            json_array_append(rows, row);
        }
        remeasured += json_real_value(json_object_get(row, "wall_seconds")) !=
                      json_real_value(json_object_get(kept, "wall_seconds"));
    }
    if (remeasured > 0) {
        fprintf(stderr,
                "bisbench: warning: %zu repetitions were measured more than once, and the first "
                "of each is used; `compare` sets two runs side by side\n",
                remeasured);
    }
    return rows;
}
