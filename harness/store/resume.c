#include "harness/store/resume.h"

#include <stdio.h>

static const json_t *experiment_with(const json_t *experiments, const char *key, const char *text) {
    FOR_EACH_ITEM(experiment, experiments) {
        if (text_is(experiment, key, text)) {
            return experiment;
        }
    }
    return NULL;
}

/* An experiment that its sweep file has lost. */
static bool was_dropped(const json_t *stored, const resumption *wanted) {
    return experiment_with(wanted->loaded, "name", text_at(stored, "name")) == NULL &&
           experiment_with(wanted->loaded, "sweep", text_at(stored, "sweep")) != NULL;
}

static json_t *points_by_id(const json_t *experiments) {
    json_t *points = json_object();
    FOR_EACH_ITEM(experiment, experiments) {
        FOR_EACH_ITEM(point, json_object_get(experiment, "points")) {
            json_object_set(points, text_at(point, "point"), point);
        }
    }
    return points;
}

/* Why the row does not belong with those about to be made; NULL if it does. */
static const char *objection(const json_t *row, bool in_scope, const json_t *points,
                             const resumption *wanted) {
    if (!text_is(row, "build", wanted->here.build)) {
        return "another build";
    }
    if (!text_is(row, "machine", wanted->here.machine)) {
        return "another machine";
    }
    const json_t *point = json_object_get(points, text_at(row, "point"));
    return in_scope && whole_at(row, "repetition") >= whole_at(point, "repeats")
               ? "an earlier form of the sweep or of its graph files"
               : NULL;
}

static void sort_rows(json_t *kept, json_t *aside, const run_folder *folder,
                      const resumption *wanted, bis_context *context) {
    json_t *points = points_by_id(wanted->selected);
    json_t *notes = json_array();
    FOR_EACH_ITEM(row, folder->run.rows) {
        const char *name = text_at(row, "experiment");
        const bool selected = experiment_with(wanted->selected, "name", name) != NULL;
        const bool in_scope =
            selected || was_dropped(json_object_get(folder->run.experiments, name), wanted);
        const char *source = objection(row, in_scope, points, wanted);
        if (source != NULL && wanted->policy == CHANGE_STOP) {
            bis_fail(context, BIS_INVALID,
                     "%s holds results of [%s] from %s. Choose another folder, or add --on-change "
                     "restart to measure them anew, or --on-change keep to mix them",
                     folder->path, name, source);
            break;
        }
        const bool restarts = source != NULL && in_scope && wanted->policy == CHANGE_RESTART;
        if (source != NULL) {
            json_t *note = json_sprintf("%s results from %s",
                                        restarts ? "setting aside the" : "mixing in", source);
            add_text(notes, text_of(note));
            json_decref(note);
        }
        const bool retried = wanted->retry && selected && !text_is(row, "status", "ok");
        json_array_append(restarts || retried ? aside : kept, row);
    }
    FOR_EACH_ITEM(note, notes) {
        fprintf(stderr, "bisbench: %s: %s\n", folder->path, text_of(note));
    }
    json_decref(notes);
    json_decref(points);
}

static bool has_changed(const json_t *stored, const json_t *experiment) {
    json_t *storable = without_plans(experiment);
    const bool changed = stored != NULL && !json_equal(stored, storable);
    json_decref(storable);
    return changed;
}

static void enter_experiments(run_folder *folder, const resumption *wanted) {
    json_t *stored = folder->run.experiments;
    json_t *before = json_copy(stored);
    FOR_EACH_KEY(name, before) {
        if (was_dropped(json_object_get(before, name), wanted) && wanted->policy != CHANGE_KEEP) {
            json_object_del(stored, name);
        } else if (experiment_with(wanted->loaded, "name", name) == NULL) {
            fprintf(stderr, "bisbench: %s also holds [%s], which is not in this sweep\n",
                    folder->path, name);
        }
    }
    json_decref(before);
    FOR_EACH_ITEM(experiment, wanted->selected) {
        const char *name = text_at(experiment, "name");
        if (has_changed(json_object_get(stored, name), experiment)) {
            fprintf(stderr, "bisbench: [%s] has changed since it last ran in %s\n", name,
                    folder->path);
        }
        /* A copy, since the points of rows that are kept against the sweep will join it. */
        json_t *entry = json_copy(experiment);
        json_object_set_new(entry, "points", json_copy(json_object_get(experiment, "points")));
        json_object_set_new(stored, name, entry);
    }
    saved_run_adopt_points(&folder->run);
}

bis_status resume_in(run_folder *folder, const resumption *wanted, bis_context *context) {
    json_t *kept = json_array();
    json_t *aside = json_array();
    sort_rows(kept, aside, folder, wanted, context);
    if (bis_status_of(context) == BIS_OK && json_array_size(aside) > 0 &&
        run_folder_set_aside(folder, aside, context) == BIS_OK) {
        run_folder_replace_rows(folder, kept, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        enter_experiments(folder, wanted);
        run_folder_save_manifest(folder, context);
    }
    json_decref(kept);
    json_decref(aside);
    return bis_status_of(context);
}
