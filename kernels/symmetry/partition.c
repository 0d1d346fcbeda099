#include "kernels/symmetry/partition.h"

#include "kernels/core/bitset.h"
#include "kernels/core/random.h"

#include <string.h>

void bis_partition_init(bis_partition *partition, const bis_graph *graph, bis_pool *pool) {
    const size_t room = (size_t)graph->vertex_count + 2;
    *partition = (bis_partition){.graph = graph, .waiting = bis_pool_alloc(pool, room, 1)};
    uint32_t **const arrays[] = {&partition->order,         &partition->place,  &partition->cell,
                                 &partition->end,           &partition->newest, &partition->count,
                                 &partition->touched,       &partition->hits,   &partition->queue,
                                 &partition->touched_cells, &partition->buckets};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        *arrays[i] = bis_pool_alloc(pool, room, sizeof(uint32_t));
    }
}

void bis_partition_copy(bis_partition *partition, const bis_partition *from) {
    const size_t bytes = from->graph->vertex_count * sizeof(uint32_t);
    memcpy(partition->order, from->order, bytes);
    memcpy(partition->place, from->place, bytes);
    memcpy(partition->cell, from->cell, bytes);
    memcpy(partition->end, from->end, bytes);
    partition->cell_count = from->cell_count;
}

void bis_partition_undo(bis_partition *partition, uint32_t cell_count) {
    while (partition->cell_count > cell_count) {
        const uint32_t cell = partition->newest[--partition->cell_count];
        const uint32_t before = partition->cell[partition->order[cell - 1]];
        const uint32_t end = partition->end[before] = partition->end[cell];
        for (uint32_t place = cell; place < end; place++) {
            partition->cell[partition->order[place]] = before;
        }
    }
}

static void enqueue(bis_partition *partition, uint32_t cell) {
    const uint32_t room = partition->graph->vertex_count;
    const uint32_t back = partition->queue_front + partition->queue_length;
    if (!partition->waiting[cell]) {
        partition->waiting[cell] = true;
        partition->queue[back < room ? back : back - room] = cell;
        partition->queue_length++;
    }
}

static uint32_t dequeue(bis_partition *partition) {
    const uint32_t cell = partition->queue[partition->queue_front++];
    if (partition->queue_front == partition->graph->vertex_count) {
        partition->queue_front = 0;
    }
    partition->queue_length--;
    partition->waiting[cell] = false;
    return cell;
}

/* Sorts a range of `order` by count. False if the counts are all equal. */
static bool sort_by_count(bis_partition *partition, uint32_t begin, uint32_t end) {
    const uint32_t *count = partition->count;
    uint32_t *order = partition->order;
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    for (uint32_t place = begin; place < end; place++) {
        least = count[order[place]] < least ? count[order[place]] : least;
        most = count[order[place]] > most ? count[order[place]] : most;
    }
    if (least == most) {
        return false;
    }
    uint32_t *buckets = partition->buckets;
    memset(buckets, 0, (most - least + 2) * sizeof *buckets);
    for (uint32_t place = begin; place < end; place++) {
        buckets[count[order[place]] - least + 1]++;
    }
    for (uint32_t i = 1; i <= most - least; i++) {
        buckets[i] += buckets[i - 1];
    }
    for (uint32_t place = begin; place < end; place++) {
        partition->place[order[place]] = begin + buckets[count[order[place]] - least]++;
    }
    for (uint32_t place = begin; place < end; place++) { /* follow the cycles of the permutation */
        for (uint32_t to; (to = partition->place[order[place]]) != place;) {
            const uint32_t displaced = order[to];
            order[to] = order[place];
            order[place] = displaced;
        }
    }
    return true;
}

/* The cell's last `hits` vertices have counts above 0. Its largest fragment need not wait its turn
 * to split others, since counts in it follow from those in the rest (Hopcroft's rule). */
static void split_cell(bis_partition *partition, uint32_t cell, uint32_t hits) {
    const uint32_t end = partition->end[cell];
    const uint32_t first_hit = end - hits;
    if (!sort_by_count(partition, first_hit, end) && first_hit == cell) {
        return;
    }
    const uint32_t *order = partition->order;
    for (uint32_t place = end; place-- > first_hit && place > cell;) {
        if (partition->count[order[place]] != partition->count[order[place - 1]]) {
            partition->end[place] = partition->end[cell];
            partition->end[cell] = place;
            partition->newest[partition->cell_count++] = place;
            for (uint32_t i = place; i < partition->end[place]; i++) {
                partition->cell[order[i]] = place;
            }
        }
    }
    uint32_t spared = cell;
    for (uint32_t fragment = cell; fragment < end && !partition->waiting[cell];
         fragment = partition->end[fragment]) {
        spared = bis_cell_size(partition, fragment) > bis_cell_size(partition, spared) ? fragment
                                                                                       : spared;
    }
    for (uint32_t fragment = cell; fragment < end; fragment = partition->end[fragment]) {
        if (fragment != spared) {
            enqueue(partition, fragment);
        }
    }
}

static void split_touched(bis_partition *partition, uint32_t touched_count) {
    uint32_t cell_count = 0;
    for (uint32_t i = 0; i < touched_count; i++) {
        const uint32_t vertex = partition->touched[i];
        const uint32_t cell = partition->cell[vertex];
        if (bis_cell_size(partition, cell) == 1) {
            continue;
        }
        partition->touched_cells[cell_count] = cell;
        cell_count += partition->hits[cell] == 0;
        const uint32_t to = partition->end[cell] - ++partition->hits[cell];
        const uint32_t displaced = partition->order[to];
        partition->order[partition->place[vertex]] = displaced;
        partition->place[displaced] = partition->place[vertex];
        partition->order[to] = vertex;
        partition->place[vertex] = to;
    }
    bis_sort_vertices(partition->touched_cells, cell_count);
    for (uint32_t i = 0; i < cell_count; i++) {
        const uint32_t cell = partition->touched_cells[i];
        split_cell(partition, cell, partition->hits[cell]);
        partition->hits[cell] = 0;
    }
}

static bool follows_trace(const bis_partition *partition, uint32_t touched_count,
                          bis_trace *trace) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < touched_count; i++) {
        const uint32_t vertex = partition->touched[i];
        sum += bis_mix((uint64_t)partition->cell[vertex] << 32 | partition->count[vertex]);
    }
    if (trace->recording) {
        trace->hashes[trace->position] = (uint32_t)sum;
        trace->length = trace->position + 1;
    }
    return trace->position < trace->length && trace->hashes[trace->position++] == (uint32_t)sum;
}

/* Splits by the counts, and zeroes them. The trace may be NULL. */
static bool finish_round(bis_partition *partition, uint32_t touched_count, bis_trace *trace) {
    const bool on_track = trace == NULL || follows_trace(partition, touched_count, trace);
    if (on_track) {
        split_touched(partition, touched_count);
    }
    for (uint32_t i = 0; i < touched_count; i++) {
        partition->count[partition->touched[i]] = 0;
    }
    return on_track;
}

static bool refine(bis_partition *partition, bis_trace *trace, bis_step_budget *budget) {
    enum { STEPS_PER_ROUND = 8, STEPS_PER_TOUCHED = 3 };
    const bis_graph *graph = partition->graph;
    uint32_t *restrict count = partition->count;
    uint32_t *restrict touched = partition->touched;
    bool on_track = true;
    while (partition->queue_length > 0) {
        const uint32_t cell = dequeue(partition);
        if (!on_track || partition->cell_count == graph->vertex_count) {
            continue;
        }
        uint32_t touched_count = 0;
        uint64_t steps = STEPS_PER_ROUND;
        for (uint32_t place = cell; place < partition->end[cell]; place++) {
            const uint32_t *row = bis_neighbors(graph, partition->order[place]);
            const uint32_t degree = bis_degree(graph, partition->order[place]);
            for (uint32_t i = 0; i < degree; i++) {
                touched[touched_count] = row[i];
                touched_count += count[row[i]]++ == 0;
            }
            steps += degree;
        }
        on_track = finish_round(partition, touched_count, trace);
        on_track &= bis_budget_spend(budget, steps + (uint64_t)STEPS_PER_TOUCHED * touched_count);
    }
    return on_track;
}

bool bis_partition_separate(bis_partition *partition, const uint32_t *vertices, uint32_t count,
                            bis_trace *trace, bis_step_budget *budget) {
    for (uint32_t i = 0; i < count; i++) {
        partition->touched[i] = vertices[i];
        partition->count[vertices[i]] = 1;
    }
    return finish_round(partition, count, trace) && refine(partition, trace, budget);
}

void bis_partition_start(bis_partition *partition, const uint32_t *colour,
                         bis_step_budget *budget) {
    const uint32_t n = partition->graph->vertex_count;
    if (n == 0) {
        return;
    }
    for (uint32_t v = 0; v < n; v++) {
        partition->order[v] = partition->place[v] = partition->touched[v] = v;
        partition->cell[v] = 0;
        partition->count[v] = colour[v] + 1;
    }
    partition->end[0] = n;
    partition->cell_count = 1;
    enqueue(partition, 0);
    finish_round(partition, n, NULL);
    refine(partition, NULL, budget);
}
