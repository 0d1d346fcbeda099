#include "harness/store/agreement.h"

#include "harness/store/answers.h"
#include "harness/store/inexact_counts.h"

static const char *const CANNOT_CHANGE_ANSWERS[] = {
    "variant", "threads", "vector", "time-limit", "memory-limit", "min-time", NULL};

fingerprint graph_and_lambda(const result_row *row) {
    const char *lambda = pairs_get(row->parameters, lambda_option.name);
    text_pair given[] = {{"lambda", lambda != NULL ? lambda : lambda_option.fallback}};
    return fingerprint_of_new(
        json_pack("[s, s]", or_empty(row->measured.facts.graph_digest),
                  parameters_fingerprint((text_pairs){given, 1}, WORDS("")).text));
}

const command *command_of(const result_row *row) {
    bis_context unused = {0};
    return command_find(row->command, &unused);
}

fingerprint question_of(const command *chosen, const result_row *row) {
    const fingerprint settings =
        chosen != NULL && chosen->consistent != NULL
            ? (fingerprint){"any method"}
            : parameters_fingerprint(row->parameters, CANNOT_CHANGE_ANSWERS);
    return fingerprint_of_new(
        json_pack("[s, s, s]", row->command, graph_and_lambda(row).text, settings.text));
}

agreement compare_answers(const char **key, const result_row *first, const result_row *second,
                          const command *chosen, const sweep_experiment *experiment) {
    const json_t *one = first->measured.answer;
    const json_t *other = second->measured.answer;
    if (chosen->consistent != NULL) {
        const bool both_firm = accuracy_of(one) == COUNT_FIRM && accuracy_of(other) == COUNT_FIRM;
        return (both_firm ? chosen->consistent(one, other)
                          : counts_can_agree(one, other, experiment_approx_factor(experiment)))
                   ? AGREES
                   : DIFFERS;
    }
    agreement found = NOT_COMPARABLE;
    for (const char *const *name = chosen->answer_keys; name != NULL && *name != NULL; name++) {
        const json_t *ours = json_object_get(one, *name);
        const json_t *theirs = json_object_get(other, *name);
        if (ours == NULL || theirs == NULL) {
            continue;
        }
        if (!values_agree(ours, theirs, experiment_tolerance(experiment))) {
            *key = *name;
            return DIFFERS;
        }
        found = AGREES;
    }
    return found;
}

bool rows_disagree(const result_row *first, const result_row *second,
                   const sweep_experiment *experiment) {
    const command *chosen = command_of(first);
    const char *key = NULL;
    return chosen != NULL &&
           same_text(question_of(chosen, first).text, question_of(chosen, second).text) &&
           compare_answers(&key, second, first, chosen, experiment) == DIFFERS;
}
