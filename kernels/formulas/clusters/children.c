#include "kernels/formulas/clusters/children.h"

#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"

/* What two rows add to each other's rank, by half their distance. These put the rows with few
 * links first, and make ties rare. */
enum { LINK = 1 << 20 };
static const uint32_t SCORES[BIS_CLUSTER_MAX_SIZE] = {2 * LINK, LINK, 30011, 4099, 601, 89, 13, 5};

typedef struct {
    const bis_cluster *cluster;
    uint32_t ranks[BIS_CLUSTER_MAX_SIZE];
    uint32_t most_links; /* with more, a new vertex is outranked by a row that is removable now */
    uint32_t columns[BIS_CLUSTER_MAX_AXES];
    /* The components that each row's removal leaves, as masks; each list ends in 0. */
    uint32_t components[BIS_CLUSTER_MAX_SIZE][BIS_CLUSTER_MAX_SIZE];
} parent_facts;

static void list_components(uint32_t *components, const uint32_t *linked, uint32_t rows) {
    while (rows != 0) {
        uint32_t component = 0;
        for (uint32_t reached = rows & (0 - rows); reached != component;) {
            const uint32_t v = bis_lowest_bit(reached & ~component);
            component |= 1U << v;
            reached |= linked[v] & rows;
        }
        *components++ = component;
        rows &= ~component;
    }
    *components = 0;
}

BIS_INLINE void study_parent(parent_facts *facts, const bis_cluster *parent) {
    uint32_t linked[BIS_CLUSTER_MAX_SIZE] = {0};
    *facts = (parent_facts){.cluster = parent, .most_links = parent->size};
    for (uint32_t v = 0; v < parent->size; v++) {
        for (uint32_t rest = parent->rows[v]; rest != 0; rest &= rest - 1) {
            facts->columns[bis_lowest_bit(rest)] |= 1U << v;
        }
        for (uint32_t w = 0; w < parent->size; w++) {
            const uint32_t distance = bis_popcount(parent->rows[v] ^ parent->rows[w]);
            facts->ranks[v] += v != w ? SCORES[distance / 2] : 0;
            linked[v] |= (uint32_t)(distance <= 2) << w;
        }
    }
    for (uint32_t v = 0; v < parent->size; v++) {
        list_components(facts->components[v], linked, ((1U << parent->size) - 1) & ~(1U << v));
        if (facts->components[v][1] == 0 && facts->ranks[v] / LINK + 1 < facts->most_links) {
            facts->most_links = facts->ranks[v] / LINK + 1;
        }
    }
}

static bool joins_all(const uint32_t *components, uint32_t linked) {
    while ((*components & linked) != 0) {
        components++;
    }
    return *components == 0;
}

/* Fills the child, and says whether to keep it. */
BIS_INLINE bool try_child(bis_child *child, const parent_facts *facts, uint32_t row,
                          uint32_t linked) {
    const bis_cluster *parent = facts->cluster;
    uint32_t scores[BIS_CLUSTER_MAX_SIZE];
    uint32_t rank = 0;
    for (uint32_t v = 0; v < parent->size; v++) {
        scores[v] = SCORES[bis_popcount(row ^ parent->rows[v]) / 2];
        rank += scores[v];
    }
    uint32_t rivals = 0;
    for (uint32_t v = 0; v < parent->size; v++) {
        rivals |= (uint32_t)(facts->ranks[v] + scores[v] <= rank) << v;
    }
    uint32_t ties = 1;
    for (; rivals != 0; rivals &= rivals - 1) {
        const uint32_t v = bis_lowest_bit(rivals);
        if (joins_all(facts->components[v], linked)) {
            if (facts->ranks[v] + scores[v] < rank) {
                return false;
            }
            ties++;
        }
    }
    *child = (bis_child){row, bis_popcount(row >> parent->axes), linked, ties};
    return true;
}

/* The children that repeat the row `source`, and the new vertices that are linked to it and to no
 * earlier row. A step along two axes takes the distance to a row down by 2 if that row differs from
 * the source along both, and up by 2 if along neither. */
BIS_INLINE uint32_t list_around(bis_child *children, const parent_facts *facts, uint32_t source,
                                uint32_t most_axes) {
    const bis_cluster *parent = facts->cluster;
    const uint32_t axes = parent->axes;
    const uint32_t row = parent->rows[source];
    const uint32_t earlier = (1U << source) - 1;
    uint32_t away[BIS_CLUSTER_MAX_SIZE] = {0}; /* the rows, by half their distance */
    for (uint32_t v = 0; v < parent->size; v++) {
        away[bis_popcount(row ^ parent->rows[v]) / 2] |= 1U << v;
    }
    if ((away[0] & earlier) != 0) {
        return 0;
    }
    uint32_t count = try_child(children, facts, row, away[0] | away[1]);
    uint32_t differing[BIS_CLUSTER_MAX_AXES];
    for (uint32_t high = 0; high <= axes && high < most_axes; high++) {
        differing[high] = (row >> high & 1) != 0 ? ~facts->columns[high] : facts->columns[high];
        for (uint32_t low = 0; low < high; low++) {
            const uint32_t both = differing[low] & differing[high];
            const uint32_t either = differing[low] | differing[high];
            const uint32_t linked = away[0] | (away[1] & either) | (away[2] & both);
            if (((away[1] & both) | (linked & earlier)) == 0 &&
                bis_popcount(linked) <= facts->most_links) {
                count += try_child(&children[count], facts, row ^ 1U << high ^ 1U << low, linked);
            }
        }
    }
    if (axes + 2 <= most_axes && axes <= BIS_CLUSTER_MAX_AXES - 2) {
        count += try_child(&children[count], facts, row | 3U << axes, away[0]);
    }
    return count;
}

BIS_INLINE uint32_t list_children(bis_child *children, const bis_cluster *parent,
                                  uint32_t most_axes) {
    parent_facts facts;
    study_parent(&facts, parent);
    uint32_t count = 0;
    for (uint32_t source = 0; source < parent->size; source++) {
        count += list_around(children + count, &facts, source, most_axes);
    }
    return count;
}

static uint32_t list_children_portable(bis_child *children, const bis_cluster *parent,
                                       uint32_t most_axes) {
    return list_children(children, parent, most_axes);
}

BIS_AVX2 static uint32_t list_children_avx2(bis_child *children, const bis_cluster *parent,
                                            uint32_t most_axes) {
    return list_children(children, parent, most_axes);
}

uint32_t bis_list_children(bis_child *children, const bis_cluster *parent, uint32_t most_axes,
                           bis_vector_level level) {
    return level >= BIS_VECTOR_AVX2 ? list_children_avx2(children, parent, most_axes)
                                    : list_children_portable(children, parent, most_axes);
}
