/* A command of the program. A kernel command turns one graph into one JSON object, and so serves
 * the command line and the sweeps alike; a tool does anything else. */
#ifndef BIS_CLI_COMMAND_H
#define BIS_CLI_COMMAND_H

#include "harness/cli/options.h"
#include "kernels/core/bigraph.h"

#include <jansson.h>

/* One run of a kernel command. */
typedef struct {
    const options *options;
    const bis_graph *graph;
    const bis_bigraph *bigraph; /* flipped under --side y; NULL unless the command needs one */
    const char *variant;        /* a name from the command's table, or NULL for the fastest */
    bool measuring;             /* in a sweep: print nothing, and give bulk output as a digest */
    double wall_seconds, cpu_seconds; /* between job_start_timer() and job_stop_timer(), summed */
    /* In a list of lambdas, a command may keep work that serves them all. */
    bool lambdas_follow;
    void *kept;
    void (*forget)(void *kept);
} job;

/* A kernel command brackets the work to be measured with these. */
void job_start_timer(job *run);
void job_stop_timer(job *run);

typedef struct command {
    const char *name;
    const char *operands;                  /* for --help: "GRAPH", "DIR..." */
    const char *summary;                   /* NULL hides the command */
    const char *example;                   /* the words after `bisbench` */
    const option_spec *const *own_options; /* an OPTION_LIST, or NULL */
    const option_spec *const *shared_used; /* likewise: the shared options that change its answer */

    bis_status (*run_tool)(const options *set, bis_context *context);

    bis_status (*run_kernel)(json_t *result, job *run, bis_context *context);
    bool needs_bigraph;
    bool takes_lambda_list; /* and runs once for each */
    const char *family;     /* if set, the operand is this name alone, and the job has no graph */
    /* If set, that command runs in this one's place when the flag is on. */
    const option_spec *handover_flag;
    const struct command *handover;
    /* The reference first; NULL past the end. */
    const char *(*variant_name)(size_t index);
    /* The result's keys that all variants and thread counts must agree on; ends in NULL. */
    const char *const *answer_keys;
    /* If set, decides whether two results for one graph and lambda are consistent, whatever their
     * method, order or eps, in place of comparing the answer keys. */
    bool (*consistent)(const json_t *first, const json_t *second);
    /* If set, prints the result for people in place of print_for_people(). */
    void (*print)(const json_t *result, const job *run);
    bool prints_alone; /* its output may be data, so no line about the graph goes before it */
    /* If set, prints it in place of print_json_line(), for a kernel that streams its start. */
    void (*print_json)(const json_t *result);
} command;

/* Ends in NULL. */
extern const command *const commands[];

/* NULL, with the context failed, if there is no such command. */
const command *command_find(const char *name, bis_context *context);

/* Refuses a name that is not in the command's table. NULL and "auto" mean the fastest. */
bis_status command_check_variant(const command *chosen, const char *name, bis_context *context);

/* Applies --threads, --vector and --memory-limit, as far as OMP_THREAD_LIMIT, the processor and the
 * system allow, and starts --time-limit from now. */
void context_apply_options(bis_context *context, const options *set);

/* A kernel command with its graph made ready, for one run or many. It must not be moved. */
typedef struct {
    job run;
    bis_bigraph bigraph;
} prepared_job;

bis_status prepared_job_init(prepared_job *prepared, const command *chosen, const options *set,
                             const bis_graph *graph, bis_context *context);
void prepared_job_clear(prepared_job *prepared);

/* 0 done, 1 a check failed, 2 bad usage or input, 3 a limit was hit or nothing applies. */
int exit_status_for(bis_status status);

#endif
