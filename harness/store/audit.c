#include "harness/store/audit.h"

#include "harness/store/agreement.h"
#include "harness/store/answers.h"
#include "harness/store/inexact_counts.h"

#include <stdlib.h>

point_outcome *audit_outcome(const audit *checks, const char *point_id) {
    return text_map_get(&checks->outcomes, point_id);
}

result_row *outcome_row(const point_outcome *outcome, int64_t repetition) {
    FOR_EACH(row, outcome->rows) {
        if ((*row)->repetition == repetition) {
            return *row;
        }
    }
    return NULL;
}

/* Enters the row in its point's outcome, or brings that up to date with the row's status. */
static void enter(audit *checks, result_row *row) {
    point_outcome *outcome = audit_outcome(checks, row->point);
    if (outcome_row(outcome, row->repetition) == NULL) {
        APPEND(checks->memory, outcome->rows, row);
    } else if (row->measured.status != ROW_WRONG) {
        return;
    }
    FOR_EACH(held, outcome->rows) {
        *held = (*held)->repetition == row->repetition ? row : *held;
    }
    if (row->measured.status > outcome->status) {
        outcome->status = row->measured.status;
        outcome->message = row->measured.message;
        outcome->skipped = row->measured.skipped;
    }
}

static void mark_wrong(audit *checks, result_row *row, const char *message) {
    row->measured.status = ROW_WRONG;
    row->measured.message = message;
    row->check = NULL;
    enter(checks, row);
}

static const char *brief(arena *memory, const json_t *value) {
    char *text = value != NULL ? json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY) : NULL;
    const char *start = formatted(memory, "%.159s", text != NULL ? text : "missing");
    free(text);
    return printable(memory, start);
}

static const char *difference_at(arena *memory, const result_row *row, const char *key,
                                 const json_t *other, const char *source) {
    const json_t *answer = row->measured.answer;
    const bool is_range = accuracy_of(answer) != COUNT_FIRM && same_text(key, "value");
    return formatted(memory, "%s is %s, but %s has %s", key,
                     brief(memory, answer_at(answer, is_range ? "printed" : key)), source,
                     brief(memory, other));
}

/* What sets the witness apart from the row, such as "variant=lists"; NULL if nothing does. */
static const char *distinction(arena *memory, const result_row *witness, const result_row *row) {
    for (const char *const *key = WORDS("method", "variant", "vector", "threads", "order", "eps",
                                        "rule", "alpha", "seed");
         *key != NULL; key++) {
        const char *theirs = pairs_get(witness->parameters, *key);
        if (!same_text(theirs, pairs_get(row->parameters, *key))) {
            return formatted(memory, "%s=%s", *key, theirs != NULL ? theirs : "default");
        }
    }
    return NULL;
}

static void convict(audit *checks, result_row *row, const result_row *witness, const char *key) {
    arena *memory = checks->memory;
    const char *source = distinction(memory, witness, row);
    source = source != NULL ? source : "an earlier run";
    mark_wrong(checks, row,
               key != NULL ? difference_at(memory, row, key,
                                           json_object_get(witness->measured.answer, key), source)
                           : formatted(memory, "not consistent with %s (row %s)", source,
                                       row_id_of(witness).text));
}

/* To be within a factor of an approximate count is no check on a better one. */
static void confirm(audit *checks, const result_row *row, const result_row *witness,
                    const command *chosen) {
    point_outcome *outcome = audit_outcome(checks, row->point);
    if (outcome->check != NULL || accuracy_of(witness->measured.answer) == COUNT_APPROXIMATE) {
        return;
    }
    const char *source = distinction(checks->memory, witness, row);
    if (source != NULL) {
        outcome->check = formatted(checks->memory, "%s with %s",
                                   chosen->consistent != NULL ? "consistent" : "agrees", source);
    }
}

static void check_known_values(audit *checks, point_outcome *outcome, result_row *row) {
    const json_t *answer = row->measured.answer;
    const double tolerance = experiment_tolerance(outcome->experiment);
    FOR_EACH(known, outcome->point->expect) {
        const bool met =
            accuracy_of(answer) != COUNT_FIRM && is_key_of_count(known->key)
                ? count_can_be_expected(answer, known->key, known->value,
                                        experiment_approx_factor(outcome->experiment), tolerance)
                : value_is_expected(answer_at(answer, known->key), known->value, tolerance);
        if (!met) {
            const json_t *value = arena_keep(checks->memory, json_string(known->value));
            mark_wrong(checks, row,
                       difference_at(checks->memory, row, known->key, value, "the sweep"));
            return;
        }
    }
    if (outcome->point->expect.count > 0) {
        outcome->check = "known value";
    }
}

/* The less accurate of the two is on trial, by the tolerances of its own experiment. */
static void check_pair(audit *checks, result_row *row, result_row *witness, const command *chosen) {
    const bool row_is_better =
        accuracy_of(row->measured.answer) < accuracy_of(witness->measured.answer);
    result_row *suspect = row_is_better ? witness : row;
    const result_row *other = row_is_better ? row : witness;
    const char *key = NULL;
    const agreement found = compare_answers(&key, suspect, other, chosen,
                                            audit_outcome(checks, suspect->point)->experiment);
    if (found == DIFFERS) {
        convict(checks, suspect, other, key);
    } else if (found == AGREES) {
        confirm(checks, row, witness, chosen);
        confirm(checks, witness, row, chosen);
    }
}

static void check_against_witnesses(audit *checks, result_row *row, const command *chosen) {
    const fingerprint question = question_of(chosen, row);
    row_list *witnesses = text_map_get(&checks->witnesses, question.text);
    if (witnesses == NULL) {
        witnesses = arena_allocate(checks->memory, 1, sizeof *witnesses);
        text_map_set(&checks->witnesses, question.text, witnesses);
    }
    const count_accuracy accuracy = accuracy_of(row->measured.answer);
    bool is_new = true;
    /* A row meets its equals and betters first, so that a wrong one convicts no lesser one. */
    for (count_accuracy rank = COUNT_FIRM; rank <= COUNT_APPROXIMATE; rank++) {
        FOR_EACH(held, *witnesses) {
            result_row *witness = *held;
            if (accuracy_of(witness->measured.answer) == rank &&
                witness->measured.status == ROW_OK && row->measured.status == ROW_OK) {
                check_pair(checks, row, witness, chosen);
                is_new = is_new && !same_text(witness->point, row->point);
            }
        }
    }
    /* One firm row speaks for its point. Inexact ones may differ, and each may yet be refuted. */
    if (row->measured.status == ROW_OK && (is_new || accuracy != COUNT_FIRM)) {
        APPEND(checks->memory, *witnesses, row);
    }
}

void audit_row(audit *checks, result_row *row) {
    point_outcome *outcome = audit_outcome(checks, row->point);
    const command *chosen = command_of(row);
    if (row->measured.status == ROW_OK) {
        check_known_values(checks, outcome, row);
    }
    if (row->measured.status == ROW_OK && chosen != NULL) {
        check_against_witnesses(checks, row, chosen);
    }
    if (row->measured.status == ROW_OK) {
        row->check = outcome->check != NULL ? outcome->check : "none";
    }
    enter(checks, row);
}

void audit_init(audit *checks, const saved_run *run) {
    *checks = (audit){.memory = run->memory};
    FOR_EACH(experiment, run->manifest.experiments) {
        FOR_EACH(point, experiment->points) {
            point_outcome *outcome = arena_allocate(run->memory, 1, sizeof *outcome);
            *outcome = (point_outcome){.experiment = experiment, .point = point};
            text_map_set(&checks->outcomes, point->id, outcome);
        }
    }
    FOR_EACH(row, run->rows) {
        audit_row(checks, *row);
    }
}

void audit_clear(audit *checks) {
    text_map_clear(&checks->outcomes);
    text_map_clear(&checks->witnesses);
}
