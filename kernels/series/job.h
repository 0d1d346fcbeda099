/* A request for the series as its variants see it: what to compute, where it goes, and what has
 * been learnt about the graph so far, so that no variant or forecast finds it out twice. */
#ifndef BIS_SERIES_JOB_H
#define BIS_SERIES_JOB_H

#include "kernels/series/costs.h"
#include "kernels/series/series.h"

typedef enum { BIS_KEEPS_UNKNOWN, BIS_KEEPS_ALL, BIS_DROPS_SOME } bis_keeps_verdict;

typedef struct {
    const bis_series_request *request;
    const fmpq *lambda; /* NULL for polynomials */
    /* One of these is not NULL, and has an entry for each term. */
    double *estimates;
    fmpq *exact;
    fmpz_poly_struct *polynomials;

    bis_series_profile profile; /* only while a default is chosen */
    bis_keeps_verdict keeps;    /* of the 2-linked sets up to the order */
    /* NULL until symmetry has been sought. For each vertex, with n added to those of Y, the least
     * of its orbit under automorphisms that keep the sides and the allowed vertices. */
    uint32_t *orbit;
    uint32_t orbit_count, x_orbit_count;
} bis_series_job;

/* For the `applies` of a variant that computes rule `all`. It refuses what needs no search. */
bis_status bis_series_check_size_cap(const bis_series_job *job, const char *variant,
                                     bis_context *context);

/* For its `run`: BIS_UNSUPPORTED unless every 2-linked set up to the order is a polymer. */
bis_status bis_series_check_keeps_all(bis_series_job *job, const char *variant,
                                      bis_context *context);

/* For its `forecast`: the time that this check takes if it passes. */
double bis_series_check_seconds(const bis_series_job *job);

static inline bool bis_series_has_root(const bis_series_request *request, uint32_t x) {
    return request->shard_count == 0 || x % request->shard_count == request->shard_index;
}

static inline bool bis_series_is_whole(const bis_series_request *request) {
    return request->model.allowed == NULL && request->shard_count <= 1;
}

/* The part of the whole series' work that falls to the request's shard. */
static inline double bis_series_shard_share(const bis_series_request *request) {
    return request->shard_count > 1 ? 1.0 / request->shard_count : 1;
}

/* A cluster's support has at most `order` vertices, whatever the cap on a polymer's size. */
static inline bis_model bis_series_support_model(const bis_series_request *request) {
    bis_model model = request->model;
    model.max_size = request->order;
    return model;
}

#endif
