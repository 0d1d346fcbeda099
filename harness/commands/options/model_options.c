#include "harness/commands/options/model_options.h"

bis_status model_from_options(bis_model *model, bis_rule *rule, const job *run,
                              bis_context *context) {
    const options *set = run->options;
    const bool capped = option_text(set, &max_size_option) != NULL;
    *model = (bis_model){.graph = run->bigraph,
                         .rule = rule,
                         .max_size =
                             capped ? (uint32_t)option_whole(set, &max_size_option) : BIS_ANY_SIZE};
    fmpq_t alpha;
    fmpq_init(alpha);
    option_rational(alpha, set, &alpha_option);
    const bis_status status = bis_rule_init(rule, (bis_rule_kind)option_choice(set, &rule_option),
                                            alpha, run->bigraph->n, context);
    fmpq_clear(alpha);
    return status;
}
