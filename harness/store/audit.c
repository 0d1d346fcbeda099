#include "harness/store/audit.h"

#include "harness/config/sweep.h"
#include "harness/store/answers.h"

#include <stdlib.h>
#include <string.h>

static const char *const CANNOT_CHANGE_ANSWERS[] = {
    "variant", "threads", "vector", "time-limit", "memory-limit", "min-time", NULL};

typedef enum { NOT_COMPARABLE, AGREES, DIFFERS } verdict;

json_t *audit_outcome(const audit *checks, const json_t *point) {
    return json_object_get(checks->outcomes, text_at(point, "point"));
}

void audit_init(audit *checks, const saved_run *run) {
    *checks = (audit){json_object(), json_object()};
    FOR_EACH_KEY(name, run->experiments) {
        const json_t *experiment = json_object_get(run->experiments, name);
        FOR_EACH_ITEM(point, json_object_get(experiment, "points")) {
            json_object_set_new(checks->outcomes, text_at(point, "point"),
                                json_pack("{s:O, s:O*, s:{}, s:s}", "definition", point,
                                          "tolerance", json_object_get(experiment, "tolerance"),
                                          "rows", "status", "missing"));
        }
    }
    FOR_EACH_ITEM(row, run->rows) {
        audit_row(checks, row);
    }
}

void audit_clear(audit *checks) {
    json_decref(checks->outcomes);
    json_decref(checks->witnesses);
}

fingerprint graph_and_lambda(const json_t *row) {
    const char *lambda = text_at(json_object_get(row, "parameters"), "lambda");
    json_t *given =
        json_pack("{s:s}", "lambda", lambda[0] != '\0' ? lambda : lambda_option.fallback);
    json_t *question = canonical_parameters(given, WORDS(""));
    json_decref(given);
    return fingerprint_of_new(json_pack("[s, o]", text_at(row, "graph_digest"), question));
}

static fingerprint question_of(const command *chosen, const json_t *row) {
    const bool any_method = chosen != NULL && chosen->consistent != NULL;
    return fingerprint_of_new(json_pack(
        "[s, s, o]", text_at(row, "command"), graph_and_lambda(row).text,
        any_method
            ? json_null()
            : canonical_parameters(json_object_get(row, "parameters"), CANNOT_CHANGE_ANSWERS)));
}

static void condemn(json_t *row, json_t *message) {
    json_object_set_new(row, "status", json_string("wrong"));
    json_object_set_new(row, "message", message);
    json_object_del(row, "check");
}

static json_t *brief(const json_t *value) {
    char *text = value != NULL ? json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY) : NULL;
    char start[160];
    snprintf(start, sizeof start, "%s", text != NULL ? text : "missing");
    free(text);
    return json_printable(start);
}

/* What sets the witness apart from the row, such as "variant=lists"; empty if nothing does. */
static json_t *distinction(const json_t *witness, const json_t *row) {
    const json_t *theirs = json_object_get(witness, "parameters");
    const json_t *ours = json_object_get(row, "parameters");
    json_t *text = json_string("");
    for (const char *const *key = WORDS("method", "variant", "vector", "threads", "order", "eps",
                                        "rule", "alpha", "seed");
         *key != NULL && json_string_length(text) == 0; key++) {
        if (!text_is(ours, *key, text_at(theirs, *key))) {
            extend_text(text, "", "%s=%s", *key,
                        has_key(theirs, *key) ? text_at(theirs, *key) : "default");
        }
    }
    return text;
}

static void condemn_for_key(json_t *row, const char *key, const json_t *other, const char *source) {
    json_t *ours = brief(answer_at(json_object_get(row, "answer"), key));
    json_t *theirs = brief(other);
    condemn(row,
            json_sprintf("%s is %s, but %s has %s", key, text_of(ours), source, text_of(theirs)));
    json_decref(ours);
    json_decref(theirs);
}

static verdict compare_with(json_t *row, const json_t *witness, const char *source,
                            const command *chosen, double tolerance) {
    const json_t *ours = json_object_get(row, "answer");
    const json_t *theirs = json_object_get(witness, "answer");
    if (chosen->consistent != NULL) {
        if (chosen->consistent(theirs, ours)) {
            return AGREES;
        }
        condemn(row,
                json_sprintf("not consistent with %s (row %s)", source, text_at(witness, "id")));
        return DIFFERS;
    }
    verdict found = NOT_COMPARABLE;
    for (const char *const *key = chosen->answer_keys; key != NULL && *key != NULL; key++) {
        if (!has_key(ours, *key) || !has_key(theirs, *key)) {
            continue;
        }
        if (!values_agree(json_object_get(ours, *key), json_object_get(theirs, *key), tolerance)) {
            condemn_for_key(row, *key, json_object_get(theirs, *key), source);
            return DIFFERS;
        }
        found = AGREES;
    }
    return found;
}

static double tolerance_of(const json_t *outcome) {
    const options defaults = {.own = measurement_options};
    return has_key(outcome, "tolerance") ? number_at(outcome, "tolerance")
                                         : option_real(&defaults, &tolerance_option);
}

bool rows_disagree(const json_t *first, const json_t *second, const json_t *outcome) {
    bis_context unused = {0};
    const command *chosen = command_find(text_at(first, "command"), &unused);
    json_t *suspect = json_copy((json_t *)second);
    const bool differ =
        chosen != NULL &&
        strcmp(question_of(chosen, first).text, question_of(chosen, second).text) == 0 &&
        compare_with(suspect, first, "", chosen, tolerance_of(outcome)) == DIFFERS;
    json_decref(suspect);
    return differ;
}

static void confirm(json_t *outcome, const char *how, const json_t *source) {
    if (!has_key(outcome, "check") && json_string_length(source) > 0) {
        json_object_set_new(outcome, "check", json_sprintf("%s %s", how, text_of(source)));
    }
}

static bool meets_expectations(json_t *outcome, json_t *row, double tolerance) {
    const json_t *expect = json_object_get(json_object_get(outcome, "definition"), "expect");
    FOR_EACH_KEY(key, expect) {
        if (!value_is_expected(answer_at(json_object_get(row, "answer"), key), text_at(expect, key),
                               tolerance)) {
            condemn_for_key(row, key, json_object_get(expect, key), "the sweep");
            return false;
        }
    }
    if (json_object_size(expect) > 0) {
        json_object_set_new(outcome, "check", json_string("known value"));
    }
    return true;
}

static void check_answer(audit *checks, json_t *outcome, json_t *row) {
    bis_context unused = {0};
    const command *chosen = command_find(text_at(row, "command"), &unused);
    const double tolerance = tolerance_of(outcome);
    if (!meets_expectations(outcome, row, tolerance)) {
        return;
    }
    json_t *witnesses = member_at(checks->witnesses, question_of(chosen, row).text, json_array);
    bool is_new = true;
    FOR_EACH_ITEM(witness, chosen != NULL ? witnesses : NULL) {
        json_t *theirs = distinction(witness, row);
        json_t *ours = distinction(row, witness);
        const char *source = json_string_length(theirs) > 0 ? text_of(theirs) : "an earlier run";
        const verdict found = compare_with(row, witness, source, chosen, tolerance);
        if (found == AGREES) {
            const char *how = chosen->consistent != NULL ? "consistent with" : "agrees with";
            confirm(outcome, how, theirs);
            confirm(audit_outcome(checks, witness), how, ours);
        }
        json_decref(theirs);
        json_decref(ours);
        if (found == DIFFERS) {
            return;
        }
        is_new = is_new && !text_is(witness, "point", text_at(row, "point"));
    }
    if (is_new) {
        json_array_append(witnesses, row);
    }
    json_object_set_new(
        row, "check", json_string(has_key(outcome, "check") ? text_at(outcome, "check") : "none"));
}

static int gravity(const json_t *holder) {
    int rank = 0;
    while (row_statuses[rank] != NULL && !text_is(holder, "status", row_statuses[rank])) {
        rank++;
    }
    return row_statuses[rank] != NULL ? rank : -1;
}

void audit_row(audit *checks, json_t *row) {
    json_t *outcome = audit_outcome(checks, row);
    if (text_is(row, "status", "ok")) {
        check_answer(checks, outcome, row);
    }
    json_t *rows = json_object_get(outcome, "rows");
    if (!has_key(rows, text_at(row, "id")) || text_is(row, "status", "wrong")) {
        json_object_set(rows, text_at(row, "id"), row);
        if (gravity(row) > gravity(outcome)) {
            json_object_set(outcome, "status", json_object_get(row, "status"));
            json_object_set_new(outcome, "message", json_string(text_at(row, "message")));
            json_object_set_new(outcome, "skipped", json_boolean(flag_at(row, "skipped")));
        }
    }
}
