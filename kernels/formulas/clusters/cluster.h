/* A cluster of the hypercube as a 0/1 matrix, with a row for each vertex and a column for each axis
 * along which the vertices differ.
 *
 * A vertex may be repeated. Two are linked when they are equal or differ along two axes, and a
 * cluster is connected by its links. Its weight depends neither on d, nor on the order of the rows
 * and columns, nor on which vertex is put at the origin. */
#ifndef BIS_FORMULAS_CLUSTERS_CLUSTER_H
#define BIS_FORMULAS_CLUSTERS_CLUSTER_H

#include "kernels/formulas/formulas.h"

enum {
    BIS_CLUSTER_MAX_SIZE = BIS_FORMULA_MAX_ORDER,
    BIS_CLUSTER_MAX_AXES = 2 * BIS_CLUSTER_MAX_SIZE - 2,
    BIS_CLUSTER_KEY_ROOM = 1 + BIS_CLUSTER_MAX_AXES
};

typedef struct {
    uint32_t size, axes;
    uint32_t rows[BIS_CLUSTER_MAX_SIZE]; /* axis i is bit i */
} bis_cluster;

/* Writes the size and the sorted columns, and returns that key's length. Equal keys mean equivalent
 * clusters, and equivalent clusters nearly always get equal keys. */
uint32_t bis_cluster_key(uint32_t *key, const bis_cluster *cluster);
bis_cluster bis_cluster_of_key(const uint32_t *key, uint32_t length);

#endif
