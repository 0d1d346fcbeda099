#include "kernels/core/registry.h"

#include <math.h>
#include <string.h>

/* A default may take this many times its forecast before a rival gets a turn. */
static const double PATIENCE = 6;
/* Below this, a delay is more likely the machine's than the forecast's. */
static const double LEAST_ALLOWANCE = 0.25;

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

/* How long the first row may run: while it is plausibly on time, or a rival would be no sooner. */
static double allowance(const bis_ranking *ranking, const bis_context *context) {
    if (ranking->count == 1) {
        return INFINITY;
    }
    const double seconds =
        fmax(PATIENCE * ranking->entries[0].seconds, ranking->entries[1].seconds);
    return fmax(seconds / context->threads, LEAST_ALLOWANCE);
}

/* A row that overran goes back in line, forecast to need twice the time that it had. Allowances so
 * grow geometrically, and the time lost stays in proportion to the winner's. */
static bis_status run_default(const char **used, const bis_registry *registry, void *job,
                              bis_context *context) {
    bis_ranking ranking;
    if (bis_registry_rank(&ranking, registry, job, context) == BIS_OK && ranking.count == 0) {
        return bis_fail(context, BIS_UNSUPPORTED, "no variant of %s applies", registry->kernel);
    }
    for (bool again = bis_status_of(context) == BIS_OK; again;) {
        const size_t row = ranking.entries[0].row;
        const double seconds = allowance(&ranking, context);
        remove_first(&ranking);
        *used = registry->name(row);
        bis_context attempt;
        bis_context_init_child(&attempt, context, seconds);
        registry->run(row, job, &attempt);
        const bis_status status = bis_status_of(&attempt);
        again = (status == BIS_TIMEOUT || status == BIS_UNSUPPORTED || status == BIS_NO_MEMORY) &&
                ranking.count > 0 && !bis_stopped(context);
        if (!again) {
            bis_adopt_failure(context, &attempt);
        } else if (status == BIS_TIMEOUT) {
            insert(&ranking, row, 2 * seconds * context->threads);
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
