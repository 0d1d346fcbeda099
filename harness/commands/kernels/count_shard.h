/* `count --shard`: one share of an exact count, for `count-sum` to add up. */
#ifndef BIS_COMMANDS_KERNELS_COUNT_SHARD_H
#define BIS_COMMANDS_KERNELS_COUNT_SHARD_H

#include "harness/cli/command.h"
#include "kernels/count/count.h"

extern const option_spec count_shard_option;

/* The result has none of the keys that hold a whole count. */
bis_status count_one_shard(json_t *result, const bis_count_request *request, job *run,
                           bis_context *context);

/* Whether two results, of which at least one is a shard's, can both be right. */
bool shards_are_consistent(const json_t *first, const json_t *second);

#endif
