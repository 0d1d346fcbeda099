#include "harness/report/dataset.h"

#include "harness/store/combine.h"

#include <math.h>
#include <string.h>

static const char *const RIVAL_AXES[] = {"method", "variant", "vector", NULL};

static json_t *exact_answers(const saved_run *run) {
    json_t *answers = json_object();
    FOR_EACH_ITEM(row, run->rows) {
        json_t *answer = json_object_get(row, "answer");
        if (text_is(row, "status", "ok") && text_is(answer, "guarantee", "exact")) {
            json_object_update_missing(member_at(answers, graph_and_lambda(row).text, json_object),
                                       answer);
        }
    }
    return answers;
}

static void point_init(data_point *point, const json_t *outcome, const json_t *exact) {
    const json_t *rows = json_object_get(outcome, "rows");
    *point = (data_point){
        .parameters = json_object_get(json_object_get(outcome, "definition"), "parameters"),
        .outcome = outcome,
        .rows = json_array(),
        .samples = flint_malloc((json_object_size(rows) + 1) * sizeof *point->samples),
        .seconds = {NAN, NAN, NAN, 0}};
    size_t count = 0;
    FOR_EACH_KEY(id, rows) {
        json_t *row = json_object_get(rows, id);
        if (has_key(row, "graph_digest")) {
            point->facts = row;
        }
        if (text_is(outcome, "status", "ok")) {
            json_array_append(point->rows, row);
            point->samples[count++] = number_at(row, "wall_seconds");
        }
    }
    if (count > 0) {
        sort_samples(point->samples, count);
        point->seconds = median_estimate(point->samples, count);
        point->exact = json_object_get(exact, graph_and_lambda(point->facts).text);
    }
}

static void find_axes(dataset *set) {
    FOR_EACH_POINT(point, set) {
        const json_t *both[] = {set->points->parameters, point->parameters};
        for (size_t i = 0; i < 2; i++) {
            FOR_EACH_KEY(key, both[i]) {
                if (!text_is(both[1 - i], key, text_at(both[i], key))) {
                    add_text(set->axes, key);
                }
            }
        }
    }
    json_t *in_order = json_array(); /* of the sweep's keys, not of their first change */
    FOR_EACH_POINT(point, set) {
        FOR_EACH_KEY(key, point->parameters) {
            if (has_text(set->axes, key)) {
                add_text(in_order, key);
            }
        }
    }
    json_decref(set->axes);
    set->axes = in_order;
    for (const char *const *key = RIVAL_AXES; *key != NULL; key++) {
        if (has_text(set->axes, *key)) {
            add_text(set->rivals, *key);
        }
    }
}

static const data_point *first_baseline(const dataset *set) {
    const char *named = text_at(set->experiment, "baseline");
    FOR_EACH_POINT(point, set) {
        FOR_EACH_ITEM(key, named[0] != '\0' ? set->rivals : NULL) {
            if (text_is(point->parameters, text_of(key), named)) {
                return point;
            }
        }
    }
    return set->points;
}

/* The baseline may lack parameters, as an exact count lacks an order. */
static bool is_baseline_of(const data_point *candidate, const data_point *point,
                           const dataset *set) {
    FOR_EACH_KEY(key, candidate->parameters) {
        if (!has_text(set->rivals, key) &&
            !text_is(point->parameters, key, text_at(candidate->parameters, key))) {
            return false;
        }
    }
    return true;
}

static void find_baselines(dataset *set) {
    const data_point *first = first_baseline(set);
    FOR_EACH_POINT(candidate, set) {
        bool is_baseline = json_array_size(set->rivals) > 0;
        FOR_EACH_ITEM(key, set->rivals) {
            is_baseline = is_baseline && text_is(candidate->parameters, text_of(key),
                                                 text_at(first->parameters, text_of(key)));
        }
        for (size_t i = 0; is_baseline && i < set->count; i++) {
            data_point *point = &set->points[i];
            if (is_baseline_of(candidate, point, set) &&
                (point->baseline == NULL || json_object_size(candidate->parameters) >
                                                json_object_size(point->baseline->parameters))) {
                point->baseline = candidate;
            }
        }
    }
}

static void dataset_init(dataset *set, const json_t *experiment, const audit *checks,
                         const json_t *exact) {
    const json_t *points = json_object_get(experiment, "points");
    *set = (dataset){.experiment = experiment,
                     .name = text_at(experiment, "name"),
                     .points = flint_calloc(json_array_size(points) + 1, sizeof *set->points),
                     .axes = json_array(),
                     .rivals = json_array()};
    bis_context unused = {0};
    const command *chosen = command_find(text_at(experiment, "command"), &unused);
    FOR_EACH_ITEM(point, points) {
        if (!flag_at(point, "untimed")) {
            point_init(&set->points[set->count], audit_outcome(checks, point), exact);
            set->points[set->count++].chosen = chosen;
        }
    }
    find_axes(set);
    find_baselines(set);
}

bis_status checked_run_init(checked_run *results, char *const *folders, size_t count,
                            bis_context *context) {
    *results = (checked_run){0};
    saved_run *run = &results->run;
    saved_run_init(run);
    if (combine_folders(run, folders, count, true, context) != BIS_OK) {
        return bis_status_of(context);
    }
    audit_init(&results->checks, run);
    json_t *rows = distinct_rows(run, &results->checks);
    json_decref(run->rows);
    run->rows = rows;
    json_t *exact = exact_answers(run);
    results->sets = flint_calloc(json_object_size(run->experiments) + 1, sizeof *results->sets);
    FOR_EACH_KEY(name, run->experiments) {
        dataset_init(&results->sets[results->count++], json_object_get(run->experiments, name),
                     &results->checks, exact);
    }
    results->exact = exact;
    return BIS_OK;
}

void checked_run_clear(checked_run *results) {
    for (dataset *set = results->sets; set != NULL && set < results->sets + results->count; set++) {
        FOR_EACH_POINT(point, set) {
            json_decref(point->rows);
            flint_free(point->samples);
        }
        flint_free(set->points);
        json_decref(set->axes);
        json_decref(set->rivals);
    }
    flint_free(results->sets);
    json_decref(results->exact);
    audit_clear(&results->checks);
    saved_run_clear(&results->run);
}
