#include "harness/cli/operand.h"

#include <string.h>

bis_status operand_check_family(const command *chosen, const char *source, bis_context *context) {
    if (strcmp(source, chosen->family) != 0) {
        return bis_fail(context, BIS_INVALID,
                        "%s: the graph must be the family '%s' with no parameters, not '%.200s'",
                        chosen->name, chosen->family, source);
    }
    return BIS_OK;
}

bis_status operand_each_graph(const command *chosen, const char *source, const options *set,
                              bis_graph_consumer consume, void *state, bis_context *context) {
    if (chosen->family == NULL) {
        return input_each_graph(source, set, consume, state, context);
    }
    if (operand_check_family(chosen, source, context) == BIS_OK) {
        consume(state, NULL, 0, context);
    }
    return bis_status_of(context);
}
