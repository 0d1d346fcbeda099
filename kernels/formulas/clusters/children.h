/* The ways to grow a cluster by one row, so that the grown clusters are each counted once in all.
 *
 * A row is removable if the others stay connected without it. Rows are ranked by their distances to
 * the others, the fewest links first. A child is kept only if its new row has the least rank among
 * its removable rows, and then counts 1/ties, where `ties` of them have that rank. That needs no
 * test of isomorphism, and drops most children before anything is spent on them. */
#ifndef BIS_FORMULAS_CLUSTERS_CHILDREN_H
#define BIS_FORMULAS_CLUSTERS_CHILDREN_H

#include "kernels/formulas/clusters/cluster.h"

/* A child's row is one of the parent's, as it is or changed along two axes. */
enum {
    BIS_MAX_CHILDREN =
        BIS_CLUSTER_MAX_SIZE * (1 + BIS_CLUSTER_MAX_AXES * (BIS_CLUSTER_MAX_AXES - 1) / 2)
};

typedef struct {
    uint32_t row;
    uint32_t new_axes; /* 0, 1 or 2; they come straight after the parent's */
    uint32_t linked;   /* the parent's rows that it is linked to, as a mask */
    uint32_t ties;
} bis_child;

/* Lists those that move along at most `most_axes` axes, and returns their number. The parent must
 * be smaller than BIS_CLUSTER_MAX_SIZE. */
uint32_t bis_list_children(bis_child *children, const bis_cluster *parent, uint32_t most_axes,
                           bis_vector_level level);

#endif
