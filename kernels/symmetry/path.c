#include "kernels/symmetry/path.h"

#include <string.h>

void bis_symmetry_search_init(bis_symmetry_search *search, const bis_coloured_graph *coloured,
                              bis_pool *pool) {
    const size_t room = (size_t)coloured->graph->vertex_count + 1;
    /* A round of the trace begins with each level, and with each cell made. */
    *search =
        (bis_symmetry_search){.coloured = coloured,
                              .trace.hashes = bis_pool_alloc(pool, 2 * room, sizeof(uint32_t)),
                              .budget.context = pool->context,
                              .levels = bis_pool_alloc(pool, room, sizeof(bis_path_level)),
                              .ordering = bis_pool_alloc(pool, room, sizeof(uint32_t)),
                              .image = bis_pool_alloc(pool, room, sizeof(uint32_t)),
                              .seen = bis_pool_alloc(pool, room, sizeof(uint32_t))};
    bis_partition_init(&search->partition, coloured->graph, pool);
}

void bis_symmetry_search_clear(bis_symmetry_search *search) {
    bis_free(search->candidates);
    search->candidates = NULL;
    search->candidate_capacity = 0;
}

bool bis_path_restart(bis_symmetry_search *search, const uint32_t *set, uint32_t size,
                      bool recording, uint64_t steps) {
    bis_step_budget *budget = &search->budget;
    budget->limit = steps < UINT64_MAX - budget->spent ? budget->spent + steps : UINT64_MAX;
    search->random = bis_random_stream(0, 0);
    search->trace.position = 0;
    search->trace.recording = recording;
    bis_partition_copy(&search->partition, &search->coloured->refined);
    return bis_budget_spend(budget, search->coloured->graph->vertex_count / 2) &&
           bis_partition_separate(&search->partition, set, size, &search->trace, budget);
}

/* Large cells give short paths. Looking for them takes a pass over the component, so only its
 * first levels do. */
static uint32_t choose_vertex(bis_symmetry_search *search, uint32_t place, uint32_t levels_done) {
    enum { CAREFUL_LEVELS = 16 };
    const bis_partition *partition = &search->partition;
    const uint32_t *vertices = search->coloured->by_component;
    const uint32_t end =
        levels_done < CAREFUL_LEVELS ? search->coloured->component_end[place] : place;
    uint32_t chosen = vertices[place];
    uint32_t largest = 0;
    for (uint32_t i = place; i < end; i++) {
        const uint32_t size = bis_cell_size(partition, partition->cell[vertices[i]]);
        chosen = size > largest ? vertices[i] : chosen;
        largest = size > largest ? size : largest;
    }
    bis_budget_spend(&search->budget, (end - place) / 2);
    return chosen;
}

static bis_path_level *open_level(bis_symmetry_search *search) {
    bis_path_level *level = &search->levels[search->depth];
    *level = (bis_path_level){.cell_count = search->partition.cell_count,
                              .trace_start = search->trace.position};
    return level;
}

bool bis_path_record(bis_symmetry_search *search, const uint32_t *set, uint32_t size,
                     uint64_t steps) {
    const bis_coloured_graph *coloured = search->coloured;
    const uint32_t n = coloured->graph->vertex_count;
    bis_partition *partition = &search->partition;
    search->set = set;
    search->set_size = size;
    search->depth = 0;
    bool going = bis_path_restart(search, set, size, true, steps);
    uint32_t component_end = 0;
    uint32_t levels_done = 0;
    for (uint32_t place = 0; going && partition->cell_count < n;) {
        if (bis_cell_size(partition, partition->cell[coloured->by_component[place]]) == 1) {
            place++;
            continue;
        }
        bis_path_level *level = open_level(search);
        level->opens_component = place >= component_end;
        component_end = coloured->component_end[place];
        levels_done = level->opens_component ? 0 : levels_done + 1;
        level->vertex = choose_vertex(search, place, levels_done);
        level->cell = partition->cell[level->vertex];
        level->size = bis_cell_size(partition, level->cell);
        search->depth++;
        going =
            bis_partition_separate(partition, &level->vertex, 1, &search->trace, &search->budget);
    }
    open_level(search);
    search->trace.recording = false;
    memcpy(search->ordering, partition->order, n * sizeof *search->ordering);
    return going;
}

bool bis_path_step(bis_symmetry_search *search, uint32_t level, uint32_t vertex) {
    const bis_path_level *next = &search->levels[level + 1];
    search->trace.position = search->levels[level].trace_start;
    return bis_partition_separate(&search->partition, &vertex, 1, &search->trace,
                                  &search->budget) &&
           search->partition.cell_count == next->cell_count;
}

static bool list_candidates(bis_symmetry_search *search, const bis_path_level *level) {
    uint32_t *stack =
        bis_reserve(search->budget.context, search->candidates, &search->candidate_capacity,
                    search->candidate_count + level->size, sizeof *stack);
    if (stack == NULL) {
        search->budget.limit = 0;
        return false;
    }
    search->candidates = stack;
    memcpy(stack + search->candidate_count, search->partition.order + level->cell,
           level->size * sizeof *stack);
    search->candidate_count += level->size;
    return bis_budget_spend(&search->budget, level->size / 4);
}

/* BIS_NO_VERTEX when all have been tried. In a symmetric graph an early draw succeeds, so a cell
 * is listed only after many have failed. */
static uint32_t next_candidate(bis_symmetry_search *search, bis_path_level *level) {
    enum { CANDIDATES_PER_DRAW = 16 };
    if (level->drawn * CANDIDATES_PER_DRAW < level->size) {
        level->drawn++;
        return search->partition
            .order[level->cell + bis_random_below(&search->random, level->size)];
    }
    if (!level->listed && !list_candidates(search, level)) {
        return BIS_NO_VERTEX;
    }
    level->listed = true;
    const size_t left = search->candidate_count - level->list_start;
    if (left == 0) {
        return BIS_NO_VERTEX;
    }
    uint32_t *slot =
        &search->candidates[level->list_start + bis_random_below(&search->random, left)];
    const uint32_t vertex = *slot;
    *slot = search->candidates[--search->candidate_count];
    return vertex;
}

static bool ends_in_automorphism(bis_symmetry_search *search) {
    const bis_graph *graph = search->coloured->graph;
    for (uint32_t place = 0; place < graph->vertex_count; place++) {
        search->image[search->ordering[place]] = search->partition.order[place];
    }
    bis_budget_spend(&search->budget, graph->vertex_count + 2 * graph->edge_count);
    return bis_is_automorphism(search->coloured, search->image, search->seen);
}

bool bis_path_complete(bis_symmetry_search *search, uint32_t level) {
    uint32_t floor = level; /* no choice before this one is made again */
    search->candidate_count = 0;
    for (bool arriving = true; bis_budget_spend(&search->budget, 4);) {
        bis_path_level *current = &search->levels[level];
        if (arriving) {
            if (level == search->depth && ends_in_automorphism(search)) {
                return true;
            }
            if (current->opens_component) {
                floor = level;
                search->candidate_count = 0;
            }
            current->drawn = 0;
            current->listed = false;
            current->list_start = search->candidate_count;
        }
        bis_partition_undo(&search->partition, current->cell_count);
        const uint32_t vertex =
            level < search->depth ? next_candidate(search, current) : BIS_NO_VERTEX;
        arriving = vertex != BIS_NO_VERTEX && bis_path_step(search, level, vertex);
        if (arriving) {
            level++;
        } else if (vertex == BIS_NO_VERTEX && level-- == floor) {
            break;
        }
    }
    return false;
}
