/* Times a program that the sweep names, as one more variant. No shell sees its words. */
#ifndef BIS_RUNNER_EXTERNAL_H
#define BIS_RUNNER_EXTERNAL_H

#include "harness/cli/command.h"
#include "harness/support/files.h"

/* What the placeholders stand for. */
typedef struct {
    const command *chosen;
    const options *set;
    const bis_graph *graph;
    const json_t *facts;
    const char *sweep_folder, *scratch_folder;
} external_scene;

/* A zeroed one may be cleared. */
typedef struct {
    const command *chosen;
    json_t *words;
    file_path folder;      /* where it runs, and finds its input */
    uint64_t memory_limit; /* 0 for none */
} external_program;

typedef struct {
    double wall_seconds, cpu_seconds;
    uint64_t peak_bytes;
    json_t *failure; /* {status, message} or {error}; NULL if it answered */
} external_outcome;

/* Refuses an unknown placeholder. */
bis_status external_check_words(const char *text, const command *chosen, bis_context *context);

/* The program's words, with each {NAME} filled in and the files it names written. */
json_t *external_words(const char *text, const external_scene *scene, const char *folder,
                       bis_context *context);

/* For a worker only: from here on, the death of its parent ends its whole process group. */
bis_status external_init(external_program *program, const char *text, const external_scene *scene,
                         bis_context *context);
void external_clear(external_program *program);

external_outcome external_run(json_t *result, const external_program *program);

/* Adds the keys of a model counter's or a JSON program's answer; false if there is none. */
bool external_read_answer(json_t *result, const char *output);

#endif
