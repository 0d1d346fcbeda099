#include "harness/commands/options/vertex_option.h"

#include "harness/commands/options/set_option.h"

bis_status vertex_from_option(uint32_t *vertex, const job *run, const option_spec *option,
                              bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    vertex_list list;
    if (option_given(run->options, option) &&
        vertex_list_from_option(&list, run, option, &pool) == BIS_OK) {
        if (list.size == 1) {
            *vertex = list.members[0];
        } else {
            bis_fail(context, BIS_INVALID, "--%s takes one vertex, not %u", option->name,
                     list.size);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
