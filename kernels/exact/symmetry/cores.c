#include "kernels/exact/symmetry/cores.h"

#include "kernels/core/table.h"
#include "kernels/symmetry/symmetry.h"

#include <math.h>
#include <string.h>

enum {
    MOST_CORES = 512,
    CYCLE_DRAWS = 36,
    ORBITS_ADDED = 5,      /* for each stabiliser: the largest that fit */
    ORBITS_SINGLED_OUT = 4 /* a vertex from each of the smallest */
};

typedef struct {
    uint32_t size;
    uint32_t vertices[BIS_LARGEST_CORE + 1]; /* with room for one that is singled out */
    double seconds;                          /* INFINITY once it has been enlarged */
} candidate;

typedef struct {
    bis_core_search *search;
    const bis_graph *graph;
    bis_symmetry_search automorphisms;
    uint64_t steps_charged;
    bis_table digests; /* of the sets met so far */
    candidate *candidates;
    uint32_t candidate_count;
    uint32_t *least, *orbit_size; /* by vertex, for the latest stabiliser */
    bis_context *context;
} finder;

static uint64_t steps_left(finder *state) {
    bis_core_search *search = state->search;
    const uint64_t steps = state->automorphisms.budget.spent;
    search->spent += BIS_SYMMETRY_STEP_SECONDS * (double)(steps - state->steps_charged);
    state->steps_charged = steps;
    return bis_stopped(state->context)
               ? 0
               : (uint64_t)fmax((search->allowed - search->spent) / BIS_SYMMETRY_STEP_SECONDS, 0);
}

/* Sets that an automorphism relates share a digest. Others that happen to are only passed over. */
static bool is_new(finder *state, const candidate *set) {
    const uint64_t digest = bis_symmetry_digest(&state->automorphisms, set->vertices, set->size);
    const uint32_t key[] = {set->size, (uint32_t)digest, (uint32_t)(digest >> 32)};
    const uint32_t before = state->digests.size;
    return bis_table_insert(&state->digests, key, 3, state->context) == before;
}

static void consider(finder *state, candidate set) {
    bis_symmetry_search *automorphisms = &state->automorphisms;
    if (set.size < 2 || state->candidate_count == MOST_CORES || steps_left(state) == 0 ||
        !is_new(state, &set) ||
        !bis_path_record(automorphisms, set.vertices, set.size, steps_left(state))) {
        return;
    }
    bis_core core;
    bis_core_init(&core, state->graph, set.vertices, set.size);
    for (uint32_t draws = 0;
         draws < BIS_CORE_GENERATORS && bis_symmetry_draw(automorphisms, BIS_NO_VERTEX); draws++) {
        bis_core_add_generator(&core, automorphisms->image);
    }
    if (core.generator_count > 0) {
        set.seconds = state->search->forecast(state->search->state, &core);
        state->candidates[state->candidate_count++] = set;
    }
}

/* Empty if it is too long. */
static candidate cycle_through(uint32_t start, const uint32_t *image) {
    candidate cycle = {1, {start}, 0};
    for (uint32_t v = image[start]; v != start && cycle.size <= BIS_LARGEST_CORE; v = image[v]) {
        cycle.vertices[cycle.size++] = v;
    }
    cycle.size = cycle.size <= BIS_LARGEST_CORE ? cycle.size : 0;
    return cycle;
}

/* Most draws move the vertex one step, and the others two. */
static void consider_cycles(finder *state) {
    bis_symmetry_search *automorphisms = &state->automorphisms;
    bis_random random = bis_random_stream(0, 0);
    candidate cycles[CYCLE_DRAWS];
    uint32_t count = 0;
    if (!bis_path_record(automorphisms, NULL, 0, steps_left(state) / 2) ||
        automorphisms->depth == 0) {
        return;
    }
    const uint32_t start = automorphisms->levels[0].vertex;
    for (uint32_t draw = 0; draw < CYCLE_DRAWS; draw++) {
        uint32_t target = start;
        for (uint32_t steps = draw % 3 == 2 ? 2 : 1; steps > 0; steps--) {
            const uint32_t degree = bis_degree(state->graph, target);
            target = bis_neighbors(state->graph, target)[bis_random_below(&random, degree)];
        }
        if (bis_symmetry_draw(automorphisms, target)) {
            cycles[count++] = cycle_through(start, automorphisms->image);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        consider(state, cycles[i]);
    }
}

/* Finds the orbits of the set's stabiliser. Each outside the set gets its size, at its least
 * vertex. False if no vertex moves. */
static bool find_orbits(finder *state, const candidate *set) {
    const uint32_t size = state->graph->vertex_count;
    bis_orbits orbits = {.least = state->least};
    bis_symmetry_orbits(&orbits, &state->automorphisms, set->vertices, set->size,
                        steps_left(state));
    memset(state->orbit_size, 0, size * sizeof *state->orbit_size);
    for (uint32_t v = 0; v < size; v++) {
        state->orbit_size[state->least[v]]++;
    }
    for (uint32_t i = 0; i < set->size; i++) {
        state->orbit_size[state->least[set->vertices[i]]] = 0;
    }
    return orbits.count < size;
}

/* Lists up to `most` orbits of two vertices to `largest`, the smallest or the largest first. */
static uint32_t list_orbits(uint32_t *orbits, const finder *state, uint32_t most, uint32_t largest,
                            bool smallest_first) {
    uint32_t count = 0;
    for (uint32_t v = 0; v < state->graph->vertex_count; v++) {
        const uint32_t size = state->orbit_size[v];
        if (size < 2 || size > largest) {
            continue;
        }
        uint32_t place = count;
        for (; place > 0 && (smallest_first ? size < state->orbit_size[orbits[place - 1]]
                                            : size > state->orbit_size[orbits[place - 1]]);
             place--) {
            orbits[place] = orbits[place - 1];
        }
        orbits[place] = v;
        count += count < most;
    }
    return count;
}

static void add_orbits(finder *state, const candidate *set) {
    uint32_t orbits[ORBITS_ADDED + 1];
    const uint32_t count =
        list_orbits(orbits, state, ORBITS_ADDED, BIS_LARGEST_CORE - set->size, false);
    for (uint32_t i = 0; i < count; i++) {
        candidate larger = *set;
        for (uint32_t v = orbits[i]; v < state->graph->vertex_count; v++) {
            if (state->least[v] == orbits[i]) {
                larger.vertices[larger.size++] = v;
            }
        }
        consider(state, larger);
    }
}

/* After find_orbits() on the set. */
static void enlarge(finder *state, const candidate *set) {
    uint32_t singled_out[ORBITS_SINGLED_OUT + 1];
    const uint32_t count = list_orbits(singled_out, state, ORBITS_SINGLED_OUT, UINT32_MAX, true);
    add_orbits(state, set);
    for (uint32_t i = 0; i < count && set->size + 2 <= BIS_LARGEST_CORE; i++) {
        candidate marked = *set;
        marked.vertices[marked.size++] = singled_out[i];
        if (steps_left(state) > 0 && find_orbits(state, &marked)) {
            add_orbits(state, set);
        }
    }
}

static candidate *most_promising(const finder *state) {
    candidate *best = NULL;
    for (candidate *set = state->candidates; set < state->candidates + state->candidate_count;
         set++) {
        best = set->seconds < (best != NULL ? best->seconds : INFINITY) ? set : best;
    }
    return best;
}

static void explore(finder *state) {
    const candidate empty = {0};
    if (!find_orbits(state, &empty)) {
        return;
    }
    consider_cycles(state);
    enlarge(state, &empty);
    for (candidate *set; (set = most_promising(state)) != NULL && steps_left(state) > 0;) {
        set->seconds = INFINITY;
        find_orbits(state, set);
        enlarge(state, set);
    }
}

bis_status bis_find_cores(bis_core_search *search, const bis_graph *graph, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    const uint32_t size = graph->vertex_count;
    finder state = {.search = search,
                    .graph = graph,
                    .candidates = bis_pool_alloc(&pool, MOST_CORES, sizeof(candidate)),
                    .least = bis_pool_alloc(&pool, size, sizeof(uint32_t)),
                    .orbit_size = bis_pool_alloc(&pool, size, sizeof(uint32_t)),
                    .context = context};
    const uint32_t *one_colour = bis_pool_alloc(&pool, size, sizeof *one_colour);
    bis_coloured_graph coloured;
    if (!pool.failed && bis_coloured_graph_init(&coloured, graph, one_colour, &pool) == BIS_OK) {
        bis_symmetry_search_init(&state.automorphisms, &coloured, &pool);
        if (!pool.failed) {
            explore(&state);
        }
        bis_symmetry_search_clear(&state.automorphisms);
    }
    bis_table_clear(&state.digests);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
