#include "kernels/formulas/clusters/cluster.h"

#include "kernels/core/bitset.h"
#include "kernels/core/random.h"

/* For each two rows, a hash of their distance. */
typedef struct {
    uint64_t between[BIS_CLUSTER_MAX_SIZE][BIS_CLUSTER_MAX_SIZE];
} distance_codes;

/* Each row's colour takes in those of the others, by their distance. */
static void recolor(uint64_t *colors, const distance_codes *codes, uint32_t size) {
    uint64_t gathered[BIS_CLUSTER_MAX_SIZE] = {0};
    for (uint32_t v = 0; v < size; v++) {
        for (uint32_t w = 0; w < size; w++) {
            gathered[v] += codes->between[v][w] * colors[w];
        }
    }
    for (uint32_t v = 0; v < size; v++) {
        colors[v] = bis_mix(gathered[v]);
    }
}

/* Lists the rows by colour, and sets each apart from its twins as it is taken. */
static void order_rows(uint32_t *ordered, const bis_cluster *cluster) {
    const uint32_t size = cluster->size;
    distance_codes codes;
    uint64_t colors[BIS_CLUSTER_MAX_SIZE];
    for (uint32_t v = 0; v < size; v++) {
        colors[v] = 1;
        codes.between[v][v] = 1;
        for (uint32_t w = 0; w < v; w++) {
            codes.between[v][w] = codes.between[w][v] =
                bis_mix(1 + bis_popcount(cluster->rows[v] ^ cluster->rows[w]));
        }
    }
    recolor(colors, &codes, size);
    recolor(colors, &codes, size);
    for (uint32_t place = 0, left = (1U << size) - 1; left != 0; place++) {
        uint32_t least = bis_lowest_bit(left);
        uint32_t twins = 0;
        for (uint32_t rest = left & (left - 1); rest != 0; rest &= rest - 1) {
            const uint32_t v = bis_lowest_bit(rest);
            twins = colors[v] < colors[least] ? 0 : twins + (colors[v] == colors[least]);
            least = colors[v] < colors[least] ? v : least;
        }
        ordered[place] = cluster->rows[least];
        left &= ~(1U << least);
        if (twins != 0) {
            colors[least]++;
            recolor(colors, &codes, size);
        }
    }
}

uint32_t bis_cluster_key(uint32_t *key, const bis_cluster *cluster) {
    uint32_t rows[BIS_CLUSTER_MAX_SIZE] = {0};
    order_rows(rows, cluster);
    key[0] = cluster->size;
    uint32_t *columns = key + 1;
    for (uint32_t axis = 0; axis < cluster->axes; axis++) {
        columns[axis] = 0;
        for (uint32_t v = 1; v < cluster->size; v++) {
            columns[axis] |= ((rows[v] ^ rows[0]) >> axis & 1) << v;
        }
    }
    bis_sort_vertices(columns, cluster->axes);
    return 1 + cluster->axes;
}

bis_cluster bis_cluster_of_key(const uint32_t *key, uint32_t length) {
    bis_cluster cluster = {.size = key[0], .axes = length - 1};
    for (uint32_t axis = 0; axis < cluster.axes; axis++) {
        for (uint32_t rest = key[1 + axis]; rest != 0; rest &= rest - 1) {
            cluster.rows[bis_lowest_bit(rest)] |= 1U << axis;
        }
    }
    return cluster;
}
