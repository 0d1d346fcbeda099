#include "kernels/series/loops/cycles.h"

#include "kernels/core/lookahead.h"

#include <string.h>

/* Paths of one length, as a range of finder->paths. Path 0 is the root alone. */
typedef struct {
    uint32_t begin, end, edges;
} path_level;

void bis_cycle_finder_init(bis_cycle_finder *finder, const bis_bigraph *graph, bis_pool *pool) {
    *finder = (bis_cycle_finder){.graph = graph,
                                 .latest = bis_pool_alloc(pool, graph->n, sizeof *finder->latest),
                                 .context = pool->context};
}

void bis_cycle_finder_clear(bis_cycle_finder *finder) {
    bis_free(finder->paths);
    finder->paths = NULL;
}

/* Extends each path by every edge but the one it came by, staying above the root in X. */
static bool extend(bis_cycle_finder *finder, path_level *level, uint32_t root) {
    const uint32_t d = finder->graph->d;
    const size_t room = level->end + (size_t)(level->end - level->begin) * d + 1;
    if (room > INT32_MAX) {
        bis_fail(finder->context, BIS_NO_MEMORY, "loops has over 2^31 paths from one vertex");
        return false;
    }
    bis_path *restrict paths =
        bis_reserve(finder->context, finder->paths, &finder->capacity, room, sizeof *paths);
    if (paths == NULL) {
        return false;
    }
    finder->paths = paths;
    paths[0].vertex = root;
    const bool from_x = level->edges % 2 == 0;
    const uint32_t *neighbors = from_x ? finder->graph->x_neighbors : finder->graph->y_neighbors;
    const uint32_t least = from_x ? 0 : root + 1;
    size_t end = level->end;
    for (uint32_t path = level->begin; path < level->end; path++) {
        const uint32_t *row = neighbors + (size_t)paths[path].vertex * d;
        const uint32_t back = path == 0 ? BIS_NO_VERTEX : paths[paths[path].parent].vertex;
        for (uint32_t i = 0; i < d; i++) {
            const uint32_t next = row[i];
            paths[end].vertex = next;
            paths[end].parent = path;
            end += (next >= least) & (next != back);
        }
    }
    *level = (path_level){level->end, (uint32_t)end, level->edges + 1};
    return true;
}

/* Two paths with one end make a cycle if no other vertex repeats. */
static void join(const bis_path *paths, uint32_t first, uint32_t second, uint32_t edges,
                 bis_cycle_visitor visit, void *state) {
    uint32_t sides[2][BIS_SHAPE_MAX_SIZE + 1];
    uint32_t sizes[] = {1, 0};
    sides[0][0] = paths[0].vertex;
    sides[edges % 2][sizes[edges % 2]++] = paths[first].vertex;
    for (uint32_t step = edges - 1; step > 0; step--) {
        first = paths[first].parent;
        second = paths[second].parent;
        const uint32_t a = paths[first].vertex;
        const uint32_t b = paths[second].vertex;
        uint32_t *side = sides[step % 2];
        bool repeats = a == b;
        for (uint32_t i = 0; i < sizes[step % 2]; i++) {
            repeats |= (side[i] == a) | (side[i] == b);
        }
        if (repeats) {
            return;
        }
        side[sizes[step % 2]++] = a;
        side[sizes[step % 2]++] = b;
    }
    visit(state, sides[0], edges);
}

static void pair_up(bis_cycle_finder *finder, path_level level, bis_cycle_visitor visit,
                    void *state) {
    if (finder->base > UINT32_MAX - level.end) {
        memset(finder->latest, 0, finder->graph->n * sizeof *finder->latest);
        finder->base = 0;
    }
    bis_path *paths = finder->paths;
    uint32_t *latest = finder->latest;
    const uint32_t base = finder->base;
    for (uint32_t path = level.begin; path < level.end; path++) {
        const uint32_t before = latest[paths[path].vertex];
        latest[paths[path].vertex] = base + path;
        paths[path].same_end = 0;
        if (before <= base) {
            continue;
        }
        paths[path].same_end = before - base;
        for (uint32_t other = before - base;
             other != 0 && !bis_poll(finder->context, &finder->polls);
             other = paths[other].same_end) {
            join(paths, path, other, level.edges, visit, state);
        }
    }
    finder->base += level.end;
}

void bis_cycles_from(bis_cycle_finder *finder, uint32_t root, uint32_t largest,
                     bis_cycle_visitor visit, void *state) {
    const bis_vertex_data ends = {finder->latest, sizeof *finder->latest};
    bis_look_ahead(&(bis_lookahead){finder->graph, largest, {ends}, {ends}}, root);
    path_level level = {0, 1, 0};
    while (level.edges < largest && extend(finder, &level, root)) {
        if (level.edges >= 2) {
            pair_up(finder, level, visit, state);
        }
    }
    bis_add_work(finder->context, level.end);
}
