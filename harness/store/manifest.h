/* run.json: what was asked for, and what ran it. docs/results.md describes it. No record names a
 * host, a user or a path. What was not recorded is NULL, NaN or NOT_RECORDED. */
#ifndef BIS_STORE_MANIFEST_H
#define BIS_STORE_MANIFEST_H

#include "harness/config/experiment.h"
#include "harness/support/json_struct.h"

typedef struct {
    const char *id;
    const char *cpu, *architecture;
    int64_t cpus;
    const char *caches, *vector;
    int64_t memory_gib;
    const char *system;
    /* The rest is no part of the id. */
    const char *kernel, *date; /* at its first run */
    double memory_budget_gib;  /* the least that a run was allowed, if below memory_gib */
    json_t *unknown_keys;
} machine_record;

typedef struct {
    const char *id;
    const char *version, *commit, *compiler, *flags, *flint;
    const char *binary; /* a digest */
    json_t *unknown_keys;
} build_record;

typedef struct {
    LIST_OF(machine_record) machines;
    LIST_OF(build_record) builds;
    experiment_list experiments;
} run_manifest;

/* NULL if there is none. */
machine_record *manifest_machine(const run_manifest *manifest, const char *id);
build_record *manifest_build(const run_manifest *manifest, const char *id);

/* Fills an empty manifest, taking keys out of the object. Returns what is wrong, or NULL. */
const char *manifest_from_json(run_manifest *manifest, json_t *object, arena *memory);

json_t *manifest_to_json(const run_manifest *manifest);
/* Its parts. */
json_t *machine_to_json(const machine_record *machine);
json_t *build_to_json(const build_record *build);
json_t *experiment_to_json(const sweep_experiment *experiment);
json_t *point_to_json(const sweep_point *point);

#endif
