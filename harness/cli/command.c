#include "harness/cli/command.h"

#include "harness/cli/suggest.h"
#include "harness/cli/system/memory.h"
#include "kernels/core/structure.h"

#include <omp.h>
#include <string.h>
#include <time.h>

static double process_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void job_start_timer(job *run) {
    run->cpu_seconds -= process_seconds();
    run->wall_seconds -= bis_clock();
}

void job_stop_timer(job *run) {
    run->wall_seconds += bis_clock();
    run->cpu_seconds += process_seconds();
}

const command *command_find(const char *name, bis_context *context) {
    suggestion nearest = {.typed = name};
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
        suggestion_offer(&nearest, commands[i]->name);
    }
    bis_fail(context, BIS_INVALID, "unknown command '%.60s'%s", name, nearest.hint);
    return NULL;
}

static bool means_fastest(const char *variant) {
    return variant == NULL || strcmp(variant, "auto") == 0;
}

bis_status command_check_variant(const command *chosen, const char *name, bis_context *context) {
    if (means_fastest(name)) {
        return BIS_OK;
    }
    char known[BIS_MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; chosen->variant_name != NULL && chosen->variant_name(i) != NULL; i++) {
        if (strcmp(chosen->variant_name(i), name) == 0) {
            return BIS_OK;
        }
        const size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s, ", chosen->variant_name(i));
    }
    return bis_fail(context, BIS_INVALID, "%s has no variant '%.60s'; it has %sauto", chosen->name,
                    name, known);
}

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

void context_apply_options(bis_context *context, const options *set) {
    if (option_given(set, &threads_option)) {
        context->threads =
            (uint32_t)least(option_whole(set, &threads_option), (uint64_t)omp_get_thread_limit());
    }
    if (option_given(set, &vector_option) &&
        option_choice(set, &vector_option) < context->vector_level) {
        context->vector_level = (bis_vector_level)option_choice(set, &vector_option);
    }
    if (option_given(set, &memory_limit_option)) {
        context->memory_limit =
            least((uint64_t)option_real(set, &memory_limit_option), system_memory_ceiling().bytes);
    }
    if (option_given(set, &time_limit_option)) {
        context->deadline = bis_clock() + option_real(set, &time_limit_option);
    }
}

bis_status prepared_job_init(prepared_job *prepared, const command *chosen, const options *set,
                             const bis_graph *graph, bis_context *context) {
    const char *variant = option_text(set, &variant_option);
    *prepared = (prepared_job){.run = {.options = set,
                                       .graph = graph,
                                       .variant = means_fastest(variant) ? NULL : variant}};
    if (command_check_variant(chosen, variant, context) == BIS_OK && chosen->needs_bigraph &&
        bis_bigraph_init(&prepared->bigraph, graph, context) == BIS_OK) {
        if (option_choice(set, &side_option) == BIS_SIDE_Y) {
            prepared->bigraph = bis_bigraph_flipped(&prepared->bigraph);
        }
        prepared->run.bigraph = &prepared->bigraph;
    }
    return bis_status_of(context);
}

void prepared_job_clear(prepared_job *prepared) {
    if (prepared->run.kept != NULL) {
        prepared->run.forget(prepared->run.kept);
    }
    bis_bigraph_clear(&prepared->bigraph);
}

int exit_status_for(bis_status status) {
    switch (status) {
    case BIS_OK:
        return 0;
    case BIS_CHECK_FAILED:
        return 1;
    case BIS_INVALID:
    case BIS_IO_ERROR:
        return 2;
    case BIS_UNSUPPORTED:
    case BIS_TIMEOUT:
    case BIS_NO_MEMORY:
    case BIS_OVERFLOW:
        break;
    }
    return 3;
}
