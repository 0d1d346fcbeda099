/* The vertices that --set names. */
#ifndef BIS_COMMANDS_OPTIONS_SET_OPTION_H
#define BIS_COMMANDS_OPTIONS_SET_OPTION_H

#include "harness/cli/command.h"
#include "kernels/core/memory.h"

/* Members of the job's side X, increasing, each once. */
typedef struct {
    uint32_t *members;
    uint32_t size;
} vertex_list;

/* Labels are parted by commas, spaces or, for sweeps, plus signs. The memory is the pool's. */
bis_status vertex_list_from_option(vertex_list *list, const job *run, const option_spec *option,
                                   bis_pool *pool);

#endif
