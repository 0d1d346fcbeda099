#include "harness/report/data/reading.h"

#include "harness/store/agreement.h"
#include "harness/support/fields.h"

#include <math.h>

static keyed_text_list with_numbers(arena *memory, text_pairs pairs) {
    keyed_text_list list = {0};
    FOR_EACH(pair, pairs) {
        APPEND(memory, list, (keyed_text){pair->key, pair->value, number_in_text(pair->value)});
    }
    return list;
}

static void keep_least(int64_t *least, int64_t count) {
    if (count != NOT_RECORDED && (*least == NOT_RECORDED || count < *least)) {
        *least = count;
    }
}

/* The rows of another program do not say how many threads it was asked for, but its point may. */
static thread_counts read_threads(const data_point *point, const worker_facts *facts) {
    thread_counts threads = {facts->threads, NOT_RECORDED, NOT_RECORDED};
    const keyed_text *given = find_keyed(point->parameters, "threads");
    if (threads.asked == NOT_RECORDED && given != NULL && given->number >= 1 &&
        given->number <= INT32_MAX && given->number == rint(given->number)) {
        threads.asked = (int64_t)given->number;
    }
    FOR_EACH(row, point->outcome->rows) {
        keep_least(&threads.obtained, (*row)->measured.facts.threads_used);
        keep_least(&threads.cpus, (*row)->measured.facts.cpus);
    }
    return threads;
}

static data_point read_point(arena *memory, const point_outcome *outcome,
                             const text_map *exact_answers) {
    data_point point = {.parameters = with_numbers(memory, outcome->point->parameters),
                        .expected = with_numbers(memory, outcome->point->expect),
                        .time_limit = point_time_limit(outcome->point->parameters),
                        .status = outcome->status,
                        .skipped = outcome->skipped,
                        .check = outcome->check,
                        .samples = arena_allocate(memory, outcome->rows.count, sizeof(double)),
                        .seconds = {NAN, NAN, NAN, 0},
                        .outcome = outcome};
    worker_facts facts = measurement_of(ROW_MISSING, NULL).facts;
    FOR_EACH(row, outcome->rows) {
        const measurement *measured = &(*row)->measured;
        if (measured->facts.graph_digest != NULL) { /* its worker got as far as the graph */
            facts = measured->facts;
        }
        if (point.status == ROW_OK) {
            point.samples[point.repetitions.count] = measured->wall_seconds;
            APPEND(memory, point.repetitions, *measured);
        }
    }
    point.graph = (graph_description){facts.n, facts.d, facts.vertices, facts.edges,
                                      or_empty(facts.graph_digest)};
    point.threads = read_threads(&point, &facts);
    if (is_measured(&point)) {
        sort_samples(point.samples, point.repetitions.count);
        point.seconds = median_estimate(point.samples, point.repetitions.count);
        point.exact_answer =
            text_map_get(exact_answers, graph_and_lambda(outcome->rows.items[0]).text);
    }
    return point;
}

static dataset read_dataset(arena *memory, const sweep_experiment *experiment, const audit *checks,
                            const text_map *exact_answers) {
    dataset set = {.name = experiment->name,
                   .command_name = experiment->command,
                   .notes = or_empty(experiment->notes),
                   .title = experiment->title,
                   .baseline_name = or_empty(experiment->baseline),
                   .bounds = experiment->bounds,
                   .times = experiment->times,
                   .plots = experiment->plots,
                   .tables = experiment->tables};
    bis_context unused = {0};
    const command *chosen = command_find(set.command_name, &unused);
    FOR_EACH(definition, experiment->points) {
        if (!definition->untimed) {
            data_point point =
                read_point(memory, audit_outcome(checks, definition->id), exact_answers);
            point.chosen = chosen;
            APPEND(memory, set.points, point);
        }
    }
    dataset_relate_points(memory, &set);
    return set;
}

/* For each graph and lambda, all that the run's exact answers say. */
static text_map gather_exact_answers(arena *memory, const saved_run *run) {
    text_map answers = {0};
    FOR_EACH(row, run->rows) {
        json_t *answer = (*row)->measured.answer;
        if ((*row)->measured.status == ROW_OK && text_is(answer, "guarantee", "exact")) {
            const fingerprint question = graph_and_lambda(*row);
            if (text_map_get(&answers, question.text) == NULL) {
                text_map_set(&answers, question.text, arena_keep(memory, json_object()));
            }
            json_object_update_missing(text_map_get(&answers, question.text), answer);
        }
    }
    return answers;
}

dataset_list read_datasets(arena *memory, const saved_run *run, const audit *checks) {
    text_map exact_answers = gather_exact_answers(memory, run);
    dataset_list sets = {0};
    FOR_EACH(experiment, run->manifest.experiments) {
        APPEND(memory, sets, read_dataset(memory, experiment, checks, &exact_answers));
    }
    text_map_clear(&exact_answers);
    return sets;
}

bool points_disagree(const data_point *first, const data_point *second) {
    return rows_disagree(first->outcome->rows.items[0], second->outcome->rows.items[0],
                         first->outcome->experiment);
}
