#include "harness/store/resume.h"

#include "harness/store/audit.h"

#include <stdio.h>

/* An experiment that its sweep file has lost. */
static bool was_dropped(const sweep_experiment *stored, const resumption *wanted) {
    if (stored == NULL || experiment_named(wanted->loaded, stored->name) != NULL) {
        return false;
    }
    FOR_EACH(experiment, wanted->loaded) {
        if (same_text(experiment->sweep, stored->sweep)) {
            return true;
        }
    }
    return false;
}

/* Why the row does not belong with those about to be made; NULL if it does. */
static const char *objection(const result_row *row, bool in_scope, const text_map *points,
                             const resumption *wanted) {
    if (!same_text(row->build, wanted->here.build)) {
        return "another build";
    }
    if (!same_text(row->machine, wanted->here.machine)) {
        return "another machine";
    }
    const sweep_point *point = text_map_get(points, row->point);
    return in_scope && (point == NULL || row->repetition >= point->repeats)
               ? "an earlier form of the sweep or of its graph files"
               : NULL;
}

static void sort_rows(row_list *kept, row_list *aside, const run_folder *folder,
                      const resumption *wanted, bis_context *context) {
    arena *memory = folder->run.memory;
    text_map points = {0};
    FOR_EACH(experiment, wanted->selected) {
        FOR_EACH(point, experiment->points) {
            text_map_set(&points, point->id, point);
        }
    }
    text_list notes = {0};
    FOR_EACH(row, folder->run.rows) {
        const char *name = (*row)->experiment;
        const bool selected = experiment_named(wanted->selected, name) != NULL;
        const bool in_scope =
            selected ||
            was_dropped(experiment_named(folder->run.manifest.experiments, name), wanted);
        const char *source = objection(*row, in_scope, &points, wanted);
        if (source != NULL && wanted->policy == CHANGE_STOP) {
            bis_fail(context, BIS_INVALID,
                     "%s holds results of [%s] from %s. Choose another folder, or add --on-change "
                     "restart to measure them anew, or --on-change keep to mix them",
                     folder->path, name, source);
            break;
        }
        const bool restarts = source != NULL && in_scope && wanted->policy == CHANGE_RESTART;
        if (source != NULL) {
            list_once(memory, &notes,
                      formatted(memory, "%s results from %s",
                                restarts ? "setting aside the" : "mixing in", source));
        }
        const bool retried = wanted->retry && selected && (*row)->measured.status != ROW_OK;
        row_list *list = restarts || retried ? aside : kept;
        APPEND(memory, *list, *row);
    }
    FOR_EACH(note, notes) {
        fprintf(stderr, "bisbench: %s: %s\n", folder->path, *note);
    }
    text_map_clear(&points);
}

static bool stored_alike(const sweep_experiment *first, const sweep_experiment *second) {
    json_t *one = experiment_to_json(first);
    json_t *other = experiment_to_json(second);
    const bool alike = json_equal(one, other);
    json_decref(one);
    json_decref(other);
    return alike;
}

/* With a list of its own, since the points of rows that are kept against the sweep will join it. */
static sweep_experiment copy_of(const sweep_experiment *experiment, arena *memory) {
    sweep_experiment copy = *experiment;
    copy.points.items = NULL;
    copy.points.count = 0;
    FOR_EACH(point, experiment->points) {
        APPEND(memory, copy.points, *point);
    }
    return copy;
}

static void enter_experiments(run_folder *folder, const resumption *wanted) {
    arena *memory = folder->run.memory;
    experiment_list entered = {0};
    FOR_EACH(stored, folder->run.manifest.experiments) {
        if (was_dropped(stored, wanted) && wanted->policy != CHANGE_KEEP) {
            continue;
        }
        if (experiment_named(wanted->loaded, stored->name) == NULL) {
            fprintf(stderr, "bisbench: %s also holds [%s], which is not in this sweep\n",
                    folder->path, stored->name);
        }
        APPEND(memory, entered, *stored);
    }
    FOR_EACH(experiment, wanted->selected) {
        sweep_experiment *stored = experiment_named(entered, experiment->name);
        if (stored == NULL) {
            APPEND(memory, entered, copy_of(experiment, memory));
            continue;
        }
        if (!stored_alike(stored, experiment)) {
            fprintf(stderr, "bisbench: [%s] has changed since it last ran in %s\n", stored->name,
                    folder->path);
        }
        *stored = copy_of(experiment, memory);
    }
    folder->run.manifest.experiments = entered;
    saved_run_adopt_points(&folder->run);
}

bis_status resume_in(run_folder *folder, const resumption *wanted, bis_context *context) {
    if (wanted->retry) { /* a row that was written as sound may have been refuted by a later one */
        audit checks;
        audit_init(&checks, &folder->run);
        audit_clear(&checks);
    }
    row_list kept = {0};
    row_list aside = {0};
    sort_rows(&kept, &aside, folder, wanted, context);
    if (bis_status_of(context) == BIS_OK && aside.count > 0 &&
        run_folder_set_aside(folder, aside, context) == BIS_OK) {
        run_folder_replace_rows(folder, kept, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        enter_experiments(folder, wanted);
        run_folder_save_manifest(folder, wanted->here, context);
    }
    return bis_status_of(context);
}
