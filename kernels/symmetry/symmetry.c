/* Paths completed at random give random automorphisms, and a few of those join nearly all orbits,
 * however large the group. A pass down the path then tries each vertex that is still apart. Both
 * are skipped once the orbits are as few as the cells of refinement, which no orbit can span. */
#include "kernels/symmetry/symmetry.h"

#include <string.h>

typedef struct {
    bis_symmetry_search *search;
    bis_orbits *orbits;     /* `least` is a union-find forest until the end */
    uint32_t fewest;        /* orbits that there can be */
    uint32_t *cell;         /* a copy of one */
    uint32_t *ruled_out_at; /* for each orbit, 1 + the last level at which it led nowhere */
} orbit_finder;

static uint32_t root_of(uint32_t *forest, uint32_t vertex) {
    while (forest[vertex] != vertex) {
        vertex = forest[vertex] = forest[forest[vertex]];
    }
    return vertex;
}

static void join(bis_orbits *orbits, uint32_t first, uint32_t second) {
    first = root_of(orbits->least, first);
    second = root_of(orbits->least, second);
    orbits->least[first > second ? first : second] = first < second ? first : second;
    orbits->count -= first != second;
}

/* Leaves search->seen saying which vertices are in the set. */
static void mark(bis_symmetry_search *search, const uint32_t *set, uint32_t size) {
    memset(search->seen, 0, search->coloured->graph->vertex_count * sizeof *search->seen);
    for (uint32_t i = 0; i < size; i++) {
        search->seen[set[i]] = true;
    }
}

static bool maps_set_onto(bis_symmetry_search *search, const uint32_t *set) {
    mark(search, set, search->set_size);
    bool onto = true;
    for (uint32_t i = 0; i < search->set_size; i++) {
        onto &= search->seen[search->image[search->set[i]]] != 0;
    }
    return onto;
}

/* Whether the automorphism just found joined any orbits. */
static bool use_automorphism(orbit_finder *finder) {
    bis_symmetry_search *search = finder->search;
    bis_orbits *orbits = finder->orbits;
    const uint32_t n = search->coloured->graph->vertex_count;
    const uint32_t before = orbits->count;
    if (maps_set_onto(search, search->set)) {
        for (uint32_t v = 0; v < n; v++) {
            join(orbits, v, search->image[v]);
        }
    }
    bis_budget_spend(&search->budget, 2 * (uint64_t)n);
    if (orbits->count < before && orbits->visit != NULL) {
        orbits->visit(orbits->state, search->image);
    }
    return orbits->count < before;
}

static bool is_open(const orbit_finder *finder) {
    return finder->orbits->count > finder->fewest && bis_budget_spend(&finder->search->budget, 1);
}

static void draw_automorphisms(orbit_finder *finder) {
    enum { DRAWS_IN_VAIN = 3 };
    bis_symmetry_search *search = finder->search;
    /* A first draw in vain suggests a rigid graph, where each draw costs a pass over a cell. */
    for (uint32_t draws_left = 1; draws_left > 0 && is_open(finder);) {
        bis_partition_undo(&search->partition, search->levels[0].cell_count);
        const bool joined = bis_path_complete(search, 0) && use_automorphism(finder);
        draws_left = joined ? DRAWS_IN_VAIN : draws_left - 1;
    }
}

static void try_each_vertex(orbit_finder *finder, uint32_t index) {
    bis_symmetry_search *search = finder->search;
    const bis_path_level *level = &search->levels[index];
    uint32_t *forest = finder->orbits->least;
    memcpy(finder->cell, search->partition.order + level->cell, level->size * sizeof(uint32_t));
    for (uint32_t i = 0; i < level->size && is_open(finder); i++) {
        const uint32_t root = root_of(forest, finder->cell[i]);
        if (root == root_of(forest, level->vertex) || finder->ruled_out_at[root] == index + 1) {
            continue;
        }
        if (!bis_path_step(search, index, finder->cell[i]) ||
            !bis_path_complete(search, index + 1) || !use_automorphism(finder)) {
            finder->ruled_out_at[root] = index + 1;
        }
        bis_partition_undo(&search->partition, level->cell_count);
    }
}

static void find_automorphisms(bis_orbits *orbits, bis_symmetry_search *search) {
    bis_pool pool = bis_pool_of(search->budget.context);
    orbit_finder finder = {search, orbits, search->levels[0].cell_count,
                           bis_pool_alloc(&pool, orbits->count, sizeof(uint32_t)),
                           bis_pool_alloc(&pool, orbits->count, sizeof(uint32_t))};
    if (!pool.failed) {
        draw_automorphisms(&finder);
        bis_partition_undo(&search->partition, search->levels[0].cell_count);
        for (uint32_t level = 0; level < search->depth && is_open(&finder); level++) {
            try_each_vertex(&finder, level);
            bis_path_step(search, level, search->levels[level].vertex);
        }
    }
    bis_pool_clear(&pool);
}

bis_status bis_symmetry_orbits(bis_orbits *orbits, bis_symmetry_search *search, const uint32_t *set,
                               uint32_t size, uint64_t steps) {
    const uint32_t n = search->coloured->graph->vertex_count;
    for (uint32_t v = 0; v < n; v++) {
        orbits->least[v] = v;
    }
    orbits->count = n;
    if (bis_path_record(search, set, size, steps) && search->depth > 0) {
        find_automorphisms(orbits, search);
    }
    mark(search, set, size);
    for (uint32_t v = 0; v < n; v++) {
        const uint32_t twin = search->coloured->previous_twin[v];
        if (twin != BIS_NO_VERTEX && search->seen[v] == search->seen[twin]) {
            join(orbits, v, twin);
        }
    }
    for (uint32_t v = 0; v < n; v++) {
        orbits->least[v] = orbits->least[orbits->least[v]];
    }
    return bis_status_of(search->budget.context);
}

uint64_t bis_symmetry_digest(bis_symmetry_search *search, const uint32_t *set, uint32_t size) {
    uint64_t digest = 0;
    bis_path_restart(search, set, size, true, UINT64_MAX);
    for (uint32_t i = 0; i < search->trace.position; i++) {
        digest = bis_mix(digest + search->trace.hashes[i]);
    }
    return digest;
}

bool bis_symmetry_match(bis_symmetry_search *search, const uint32_t *set, uint64_t steps) {
    return bis_path_restart(search, set, search->set_size, false, steps) &&
           search->partition.cell_count == search->levels[0].cell_count &&
           bis_path_complete(search, 0) && maps_set_onto(search, set);
}

bool bis_symmetry_draw(bis_symmetry_search *search, uint32_t target) {
    if (search->depth == 0) {
        return false;
    }
    bis_partition_undo(&search->partition, search->levels[0].cell_count);
    const bool aimed = target != BIS_NO_VERTEX;
    if (aimed && (search->partition.cell[target] != search->levels[0].cell ||
                  !bis_path_step(search, 0, target))) {
        return false;
    }
    return bis_path_complete(search, aimed ? 1 : 0) && maps_set_onto(search, search->set);
}
