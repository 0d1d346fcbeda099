#include "kernels/core/registry.h"

#include <math.h>
#include <omp.h>
#include <string.h>
#include <time.h>

/* A default may take this many times its forecast before a rival gets a turn. */
static const double PATIENCE = 6;
/* Below this, a delay is more likely the machine's than the forecast's. */
static const double LEAST_ALLOWANCE = 0.25;
/* A row that had less than this share of a core is counted as having had this much. */
static const double FEWEST_CORES = 1.0 / 32;

const char *bis_registry_name(const bis_registry *registry, size_t row) {
    return row < registry->count ? registry->name(row) : NULL;
}

bis_status bis_registry_find(size_t *row, const bis_registry *registry, const char *name,
                             bis_context *context) {
    for (*row = 0; *row < registry->count; ++*row) {
        if (strcmp(name, registry->name(*row)) == 0) {
            return BIS_OK;
        }
    }
    return bis_fail(context, BIS_INVALID, "%s has no variant '%.60s'", registry->kernel, name);
}

/* After its equals, so that ties go to the earlier row. */
static void insert(bis_ranking *ranking, size_t row, double seconds) {
    size_t place = ranking->count++;
    for (; place > 0 && ranking->entries[place - 1].seconds > seconds; place--) {
        ranking->entries[place] = ranking->entries[place - 1];
    }
    ranking->entries[place].row = row;
    ranking->entries[place].seconds = seconds;
}

static void remove_first(bis_ranking *ranking) {
    ranking->count--;
    memmove(ranking->entries, ranking->entries + 1, ranking->count * sizeof *ranking->entries);
}

bis_status bis_registry_rank(bis_ranking *ranking, const bis_registry *registry, void *job,
                             bis_context *context) {
    ranking->count = 0;
    for (size_t row = 0; row < registry->count && !bis_stopped(context); row++) {
        const double to_beat = ranking->count > 0 ? ranking->entries[0].seconds : INFINITY;
        bis_context inquiry;
        bis_context_init_child(&inquiry, context, INFINITY);
        if (registry->applies(row, job, &inquiry) == BIS_OK) {
            const double seconds = registry->forecast(row, job, to_beat, &inquiry);
            if (!isnan(seconds)) {
                insert(ranking, row, bis_status_of(&inquiry) == BIS_OK ? seconds : INFINITY);
            }
        }
        bis_context_clear(&inquiry);
    }
    return bis_status_of(context);
}

static double processor_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* How long the first row may run, with `cores` at work on it: while it is plausibly on time, or a
 * rival would be no sooner. */
static double allowance(const bis_ranking *ranking, double cores) {
    if (ranking->count == 1) {
        return INFINITY;
    }
    const double seconds =
        fmax(PATIENCE * ranking->entries[0].seconds, ranking->entries[1].seconds);
    return fmax(seconds / cores, LEAST_ALLOWANCE);
}

/* Whether another row might succeed where this one failed. */
static bool is_rows_own_failure(bis_status status) {
    return status == BIS_TIMEOUT || status == BIS_UNSUPPORTED || status == BIS_NO_MEMORY ||
           status == BIS_OVERFLOW;
}

/* A row that overran goes back in line, forecast to need twice the processor time that it had.
 * Allowances so grow geometrically, and the time lost stays in proportion to the winner's. A row
 * that a busy machine held back keeps its place, and is allowed for that from then on. */
static bis_status run_default(const char **used, const bis_registry *registry, void *job,
                              bis_context *context) {
    bis_ranking ranking = {0};
    if (bis_registry_rank(&ranking, registry, job, context) == BIS_OK && ranking.count == 0) {
        return bis_fail(context, BIS_UNSUPPORTED, "no variant of %s applies", registry->kernel);
    }
    const double most_cores = fmin(context->threads, omp_get_num_procs());
    double cores = most_cores;
    for (bool again = bis_status_of(context) == BIS_OK; again;) {
        const size_t row = ranking.entries[0].row;
        const double forecast = ranking.entries[0].seconds;
        const double seconds = allowance(&ranking, cores);
        const double start = processor_seconds();
        remove_first(&ranking);
        *used = registry->name(row);
        bis_context attempt;
        bis_context_init_child(&attempt, context, seconds);
        registry->run(row, job, &attempt);
        const bis_status status = bis_status_of(&attempt);
        again = is_rows_own_failure(status) && ranking.count > 0 && !bis_stopped(context);
        if (!again) {
            bis_adopt_failure(context, &attempt);
        } else if (status == BIS_TIMEOUT && bis_seconds_left(&attempt) <= 0) {
            /* Not one that gave up by a limit of its own: it would only do so again. */
            cores = fmin(most_cores, fmax((processor_seconds() - start) / seconds, FEWEST_CORES));
            insert(&ranking, row, fmax(forecast, 2 * seconds * cores));
        }
        bis_context_clear(&attempt);
        if (again && registry->reset != NULL) {
            registry->reset(job);
        }
    }
    return bis_status_of(context);
}

bis_status bis_registry_run(const char **used, const bis_registry *registry, const char *name,
                            void *job, bis_context *context) {
    const char *ignored = NULL;
    used = used != NULL ? used : &ignored;
    size_t row = 0;
    if (name == NULL) {
        return run_default(used, registry, job, context);
    }
    if (bis_registry_find(&row, registry, name, context) == BIS_OK &&
        registry->applies(row, job, context) == BIS_OK) {
        *used = registry->name(row);
        registry->run(row, job, context);
    }
    return bis_status_of(context);
}
