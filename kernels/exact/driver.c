/* W(G) = out W(G - v) + in out^deg(v) W(G - N[v]), and W multiplies over components.
 *
 * The stack of open branchings is an array, and a component is a range of one row of vertices, so
 * neither the depth nor the size of the graph is limited. */
#include "kernels/exact/driver.h"

typedef struct bis_driver_frame {
    bis_component component;
    bool pivot_is_in;    /* the second branch */
    bis_range unweighed; /* of the current branch */
    uint32_t isolated;
    fmpz_t product; /* of the current branch */
    fmpz_t sum;     /* of the finished ones */
} frame;

bis_status bis_exact_driver_init(bis_exact_driver *driver, const bis_graph *graph,
                                 bis_context *context) {
    *driver = (bis_exact_driver){.pool = bis_pool_of(context)};
    driver->priority = bis_pool_alloc(&driver->pool, graph->vertex_count, sizeof(uint32_t));
    bis_row_init(&driver->row, graph, &driver->pool);
    driver->cache = bis_weight_cache_of(context, 1);
    return bis_status_of(context);
}

void bis_exact_driver_clear(bis_exact_driver *driver) {
    bis_pool_clear(&driver->pool);
    bis_free(driver->frames);
}

static void start_branch(bis_exact_driver *driver, frame *top, bool pivot_is_in,
                         const bis_weights *weights) {
    top->pivot_is_in = pivot_is_in;
    top->unweighed =
        bis_row_branch(&driver->row, top->component.range, top->component.pivot, pivot_is_in);
    top->isolated = 0;
    const uint32_t decided = top->component.range.end - top->unweighed.end;
    fmpz_one(top->product);
    bis_weights_scale(top->product, weights, pivot_is_in, decided - pivot_is_in, 0);
}

static void push(bis_exact_driver *driver, bis_component component, const bis_weights *weights,
                 bis_context *context) {
    frame *frames = bis_reserve(context, driver->frames, &driver->frame_capacity, driver->depth + 1,
                                sizeof *frames);
    if (frames != NULL) {
        driver->frames = frames;
        frame *top = frames + driver->depth++;
        *top = (frame){.component = component};
        start_branch(driver, top, false, weights);
    }
}

static void pop(bis_exact_driver *driver) {
    frame *top = driver->frames + --driver->depth;
    fmpz_clear(top->product);
    fmpz_clear(top->sum);
}

static void remember(bis_exact_driver *driver, bis_range range, const fmpz_t weight,
                     bis_context *context) {
    if (driver->separator_size > 0) {
        bis_weight_cache_store(&driver->cache, bis_row_sorted(&driver->row, range),
                               bis_range_size(range), weight, context);
    }
}

/* Makes the component's separator vertex of highest priority its pivot, if it has one. */
static bool pivot_on_separator(const bis_exact_driver *driver, bis_component *component) {
    uint64_t best = 0; /* the priority, then the vertex */
    for (uint32_t i = component->range.begin;
         driver->separator_size > 0 && i < component->range.end; i++) {
        const uint32_t v = driver->row.vertex[i];
        best = FLINT_MAX(best, (uint64_t)driver->priority[v] << 32 | v);
    }
    const bool found = best >> 32 != 0;
    component->pivot = found ? (uint32_t)best : component->pivot;
    return found;
}

/* Earlier separators come first, so that a component always falls apart along the same lines. */
static void record_separator(bis_exact_driver *driver, const uint8_t *ranks,
                             const uint32_t *vertices, uint32_t size) {
    const uint32_t base = UINT32_MAX - BIS_RANK_SEPARATOR * (driver->separator_size + 1);
    for (uint32_t i = 0; i < size; i++) {
        if (ranks[i] != BIS_RANK_NONE) {
            driver->priority[vertices[i]] = base + ranks[i];
            driver->separator_size++;
        }
    }
}

/* If the weigher declines, its advice changes the pivot or the separator. */
static bool offer(fmpz_t weight, bis_exact_driver *driver, bis_component *component,
                  const bis_exact_weigher *weigher, const bis_weights *weights,
                  bis_context *context) {
    const uint32_t size = bis_range_size(component->range);
    const uint32_t *vertices = bis_row_sorted(&driver->row, component->range);
    bis_exact_advice advice = {.pivot = BIS_NO_VERTEX, .separator = bis_alloc(context, size, 1)};
    bis_graph storage = {0};
    const bis_graph *graph = bis_row_subgraph(&storage, &driver->row, size, context);
    bool weighed = false;
    if (advice.separator != NULL && graph != NULL) {
        weighed = weigher->weigh(weight, &advice, graph, weights, weigher->state, context);
        component->pivot =
            advice.pivot != BIS_NO_VERTEX ? vertices[advice.pivot] : component->pivot;
        record_separator(driver, advice.separator, vertices, size);
        pivot_on_separator(driver, component);
    }
    bis_graph_clear(&storage);
    bis_free(advice.separator);
    return weighed;
}

/* True if the component is weighed at once. Otherwise it opens a frame. */
static bool open_component(fmpz_t weight, bis_exact_driver *driver, bis_component component,
                           const bis_exact_weigher *weigher, const bis_weights *weights,
                           bis_context *context) {
    const uint32_t size = bis_range_size(component.range);
    bis_add_work(context, 1);
    if (component.largest_degree <= 2) {
        bis_weigh_chain(weight, weights, size, component.edges == size);
        return true;
    }
    if (driver->separator_size > 0 &&
        bis_weight_cache_find(weight, &driver->cache, bis_row_sorted(&driver->row, component.range),
                              size)) {
        return true;
    }
    if (!pivot_on_separator(driver, &component) && size <= weigher->most_vertices &&
        offer(weight, driver, &component, weigher, weights, context)) {
        remember(driver, component.range, weight, context);
        return true;
    }
    push(driver, component, weights, context);
    return false;
}

/* One step in the top frame. True if that finds the weight of a component, for the frame then on
 * top.
 */
static bool advance(fmpz_t weight, bis_exact_driver *driver, const bis_exact_weigher *weigher,
                    const bis_weights *weights, bis_context *context) {
    frame *top = driver->frames + driver->depth - 1;
    while (bis_range_size(top->unweighed) > 0) {
        const bis_component next = bis_row_take_component(&driver->row, &top->unweighed);
        if (next.edges > 0) {
            return open_component(weight, driver, next, weigher, weights, context);
        }
        top->isolated++;
    }
    bis_weights_scale(top->product, weights, 0, 0, top->isolated);
    fmpz_add(top->sum, top->sum, top->product);
    if (!top->pivot_is_in) {
        start_branch(driver, top, true, weights);
        return false;
    }
    fmpz_swap(weight, top->sum);
    remember(driver, top->component.range, weight, context);
    pop(driver);
    return true;
}

bis_status bis_exact_driver_weigh(fmpz_t weight, bis_exact_driver *driver, bis_component component,
                                  const bis_exact_weigher *weigher, const bis_weights *weights,
                                  bis_context *context) {
    open_component(weight, driver, component, weigher, weights, context);
    while (driver->depth > 0 && !bis_stopped(context)) {
        if (advance(weight, driver, weigher, weights, context) && driver->depth > 0) {
            fmpz *product = driver->frames[driver->depth - 1].product;
            fmpz_mul(product, product, weight);
        }
    }
    while (driver->depth > 0) {
        pop(driver);
    }
    bis_weight_cache_clear(&driver->cache); /* the next call may have other weights */
    return bis_status_of(context);
}

bis_status bis_exact_drive(fmpz_t weight, const bis_graph *graph, const bis_exact_weigher *weigher,
                           const bis_weights *weights, bis_context *context) {
    bis_exact_driver driver;
    if (bis_exact_driver_init(&driver, graph, context) == BIS_OK) {
        bis_range all = {0, graph->vertex_count};
        bis_exact_driver_weigh(weight, &driver, bis_row_take_component(&driver.row, &all), weigher,
                               weights, context);
    }
    bis_exact_driver_clear(&driver);
    return bis_status_of(context);
}
