/* The one form of table for a kernel's variants, and for the methods of `count` and `sample`.
 *
 * The command line, the sweeps, the agreement tests and the default's choice all read these
 * tables. The reference comes first. The default is the row that applies with the least forecast,
 * so a row without a forecast runs only when it is asked for by name. */
#ifndef BIS_CORE_REGISTRY_H
#define BIS_CORE_REGISTRY_H

#include "kernels/core/context.h"

/* A row. `job_type` holds the kernel's input and the places for its output.
 *
 * applies   BIS_OK, or BIS_UNSUPPORTED through bis_fail() with the reason. NULL if it always does.
 * forecast  Seconds on one thread; INFINITY for a last resort. It reads no clock, and should take
 *           only a small share of `to_beat`, the least forecast of the rows before it.
 * run       Does the work. It too may find that it does not apply. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names */
#define BIS_ROW_OF(job_type)                                                                       \
    struct {                                                                                       \
        const char *name;                                                                          \
        bis_status (*applies)(const job_type *job, bis_context *context);                          \
        double (*forecast)(job_type * job, double to_beat, bis_context *context);                  \
        bis_status (*run)(job_type * job, bis_context *context);                                   \
    }

enum { BIS_MAX_ROWS = 32 };

/* A table with its job's type erased, so that one chooser serves all. See BIS_REGISTRY_OF. */
typedef struct {
    const char *kernel; /* for messages */
    size_t count;
    const char *(*name)(size_t row);
    bis_status (*applies)(size_t row, const void *job, bis_context *context);
    double (*forecast)(size_t row, void *job, double to_beat, bis_context *context); /* or NAN */
    bis_status (*run)(size_t row, void *job, bis_context *context);
    void (*reset)(void *job); /* clears what a failed run left; may be NULL */
} bis_registry;

/* For a list written as `#define LIST(ROW) ROW(first) ROW(second)`. */
#define BIS_ROW_ADDRESS(row) &row,

/* Defines `static const bis_registry registry` over `rows`, an array of pointers to rows. */
#define BIS_REGISTRY_OF(registry, kernel_name, rows, reset_job)                                    \
    _Static_assert(sizeof(rows) / sizeof((rows)[0]) <= BIS_MAX_ROWS, "too many rows");             \
    static const char *registry##_name(size_t row) {                                               \
        return (rows)[row]->name;                                                                  \
    }                                                                                              \
    static bis_status registry##_applies(size_t row, const void *job, bis_context *context) {      \
        return (rows)[row]->applies != NULL ? (rows)[row]->applies(job, context) : BIS_OK;         \
    }                                                                                              \
    static double registry##_forecast(size_t row, void *job, double to_beat,                       \
                                      bis_context *context) {                                      \
        return (rows)[row]->forecast != NULL ? (rows)[row]->forecast(job, to_beat, context)        \
                                             : __builtin_nan("");                                  \
    }                                                                                              \
    static bis_status registry##_run(size_t row, void *job, bis_context *context) {                \
        return (rows)[row]->run(job, context);                                                     \
    }                                                                                              \
    static const bis_registry registry = {kernel_name,                                             \
                                          sizeof(rows) / sizeof((rows)[0]),                        \
                                          registry##_name,                                         \
                                          registry##_applies,                                      \
                                          registry##_forecast,                                     \
                                          registry##_run,                                          \
                                          reset_job}

/* NOLINTEND(bugprone-macro-parentheses) */

/* NULL past the end. */
const char *bis_registry_name(const bis_registry *registry, size_t row);

/* A name that no row has is BIS_INVALID. */
bis_status bis_registry_find(size_t *row, const bis_registry *registry, const char *name,
                             bis_context *context);

/* The rows that could be the default, the least forecast first. */
typedef struct {
    size_t count;
    struct {
        size_t row;
        double seconds;
    } entries[BIS_MAX_ROWS];
} bis_ranking;

/* An empty ranking is no failure. */
bis_status bis_registry_rank(bis_ranking *ranking, const bis_registry *registry, void *job,
                             bis_context *context);

/* Runs the row of that name, or the default if it is NULL. A default that turns out not to apply,
 * runs out of memory or takes far longer than forecast is dropped for the next one. `used`, unless
 * NULL, receives the name of the last row run. */
bis_status bis_registry_run(const char **used, const bis_registry *registry, const char *name,
                            void *job, bis_context *context);

#endif
