/* The weights of all the children of one cluster.
 *
 * A subset T of the rows has w(T) = u^(d |T| - |N(T)|), or 0 if it repeats a vertex. A cluster's
 * weight is the joint cumulant of w on its rows. Let w' be the inverse of w under convolution over
 * subsets. Then the child of P by the row x has the weight
 *
 *     sum over T in P of w(T + x) w'(P - T),
 *
 * and w(T + x) / w(T) depends only on the rows of T that are linked to x. So the 3^|P| steps that
 * w' takes are shared by the children, and one with l links costs about l 2^l steps more. */
#ifndef BIS_FORMULAS_CLUSTERS_CUMULANTS_H
#define BIS_FORMULAS_CLUSTERS_CUMULANTS_H

#include "kernels/core/memory.h"
#include "kernels/formulas/clusters/children.h"

/* Each row adds at most 2 to an exponent for each earlier row. Polynomials are padded to whole
 * vectors. */
enum {
    BIS_WEIGHT_LANES = 8,
    BIS_WEIGHT_ROOM = BIS_CLUSTER_MAX_SIZE * (BIS_CLUSTER_MAX_SIZE - 1) + BIS_WEIGHT_LANES
};

/* One thread's scratch, with an entry or a polynomial for each subset of a parent's rows. */
typedef struct {
    uint32_t *covered, *exponents, *shifts, *offsets;
    int32_t *inverses, *superset_sums, *groups;
} bis_cumulant_scratch;

void bis_cumulant_scratch_init(bis_cumulant_scratch *scratch, uint32_t largest_parent,
                               bis_pool *pool);

/* The coefficients of polynomials in u, by the children's number of new axes. */
typedef struct {
    int64_t by_new_axes[3][BIS_WEIGHT_ROOM];
} bis_weight_sums;

/* Adds each child's weight times its factor, which must be below 2^20. */
void bis_add_cumulants(bis_weight_sums *sums, const bis_cluster *parent, const bis_child *children,
                       const uint32_t *factors, uint32_t count, const bis_cumulant_scratch *scratch,
                       bis_vector_level level);

#endif
