#include "harness/commands/results/set_list_result.h"

#include "harness/cli/result.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"

/* About what Jansson takes, outside the context's ledger. */
enum { BYTES_PER_SET = 128, BYTES_PER_LABEL = 48 };

json_t *json_set_list(const job *run, const uint32_t *side_vertex, const bis_set_list *list,
                      bis_context *context) {
    uint64_t digest = 0;
    uint64_t bytes = 0;
    for (size_t i = 0; i < list->count; i++) {
        digest = bis_mix(digest + UINT32_MAX);
        for (uint32_t j = 0; j < list->sets[i].size; j++) {
            digest = bis_mix(digest + list->sets[i].members[j]);
        }
        bytes += BYTES_PER_SET + (uint64_t)BYTES_PER_LABEL * list->sets[i].size;
    }
    if (run->measuring) {
        return json_digest(digest);
    }
    if (bytes > bis_memory_left(context)) {
        bis_fail(context, BIS_NO_MEMORY, "listing %zu sets would pass the memory limit",
                 list->count);
        return NULL;
    }
    json_t *sets = json_array();
    uint64_t calls = 0;
    for (size_t i = 0; i < list->count && !bis_poll(context, &calls); i++) {
        const bis_set set = list->sets[i];
        json_array_append_new(sets, json_labels(run->graph, side_vertex, set.members, set.size));
    }
    return sets;
}
