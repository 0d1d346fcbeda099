#include "harness/report/figures/cells.h"

#include "harness/report/figures/tics.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

const char *const usual_verdicts[USUAL_VERDICTS] = {"exact",    "certified", "probabilistic",
                                                    "estimate", "yes",       "no"};

typedef struct {
    double low, high;
} edges;

/* Half-way to the neighbouring values, on the axis's scale. An outer cell is symmetric. */
static edges edges_around(const plot_axis *axis, double value) {
    const extent scale = extent_empty(axis->log);
    const double middle = extent_measure(&scale, value);
    double below = INFINITY;
    double above = INFINITY;
    FOR_EACH(name, axis->names) {
        const double gap = extent_measure(&scale, name->value) - middle;
        below = gap < 0 ? fmin(below, -gap) : below;
        above = gap > 0 ? fmin(above, gap) : above;
    }
    const double outer = isfinite(fmin(below, above)) ? fmin(below, above) : 1;
    return (edges){extent_value(&scale, middle - (isfinite(below) ? below : outer) / 2),
                   extent_value(&scale, middle + (isfinite(above) ? above : outer) / 2)};
}

/* The value that lies this share of the way across a cell. */
static double part_way(const plot_axis *axis, edges whole, double share) {
    return axis->log ? whole.low * pow(whole.high / whole.low, share)
                     : whole.low + (whole.high - whole.low) * share;
}

/* Part `part` of `parts` strips of the mark's cell. */
static map_cell cell_of(const plot_mark *mark, const plot_axis *x, const plot_axis *y, double part,
                        double parts) {
    const edges across = edges_around(x, mark->x);
    const edges up = edges_around(y, mark->y);
    return (map_cell){part_way(x, across, part / parts), part_way(x, across, (part + 1) / parts),
                      up.low, up.high,
                      parts > 1 ? part_way(x, across, (part + 0.5) / parts) : mark->x};
}

static void lay_panel(arena *memory, const figure *drawn, const plot_panel *panel) {
    typedef struct {
        plot_mark *mark;
        size_t place;
    } placed_mark;
    text_index places = {0};
    LIST_OF(placed_mark) all = {0};
    for (size_t line = 0; line < drawn->legend.count; line++) {
        FOR_EACH(mark, panel->lines[line].marks) {
            const char *place = formatted(memory, "%a %a", mark->x, mark->y);
            APPEND(memory, all, (placed_mark){mark, index_once(memory, &places, place)});
        }
    }
    double *sharing = arena_allocate(memory, all.count, sizeof *sharing);
    double *laid = arena_allocate(memory, all.count, sizeof *laid);
    FOR_EACH(item, all) {
        sharing[item->place]++;
    }
    FOR_EACH(item, all) {
        item->mark->cell =
            cell_of(item->mark, &panel->x, &drawn->y, laid[item->place]++, sharing[item->place]);
    }
}

/* Every cell gets a tic. The frame leaves out the numbers that would collide. */
static void fit_axis(arena *memory, plot_axis *axis) {
    edges all = {INFINITY, -INFINITY};
    tic_list tics = {0};
    FOR_EACH(name, axis->names) {
        const edges own = edges_around(axis, name->value);
        if (isfinite(own.low) && name->value >= axis->low && name->value <= axis->high) {
            all = (edges){fmin(all.low, own.low), fmax(all.high, own.high)};
            APPEND(memory, tics, *name);
        }
    }
    if (tics.count > 0) {
        axis->low = all.low;
        axis->high = all.high;
        axis->tics = round_tics_first(memory, tics, axis->log);
    }
}

void lay_cells(arena *memory, figure *drawn) {
    fit_axis(memory, &drawn->y);
    FOR_EACH(panel, drawn->panels) {
        fit_axis(memory, &panel->x);
        lay_panel(memory, drawn, panel);
    }
}

/* Whether no other name has both this one's initial and its letter at `place`. */
static bool sets_apart(text_list names, const char *name, size_t place) {
    FOR_EACH_TEXT(other, names) {
        if (other != name && tolower((unsigned char)other[0]) == tolower((unsigned char)name[0]) &&
            strlen(other) > place && (place == 0 || other[place] == name[place])) {
            return false;
        }
    }
    return isalnum((unsigned char)name[0]) && isalnum((unsigned char)name[place]);
}

static int compare_names(const void *first, const void *second) {
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

text_pairs letters_for(arena *memory, text_list names) {
    text_pairs letters = {0};
    text_list taken = {0};
    if (names.count > 0) {
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    }
    FOR_EACH_TEXT(name, names) {
        size_t place = 0;
        while (name[place] != '\0' && !sets_apart(names, name, place)) {
            place++;
        }
        const char *chosen = formatted(memory, "%c%.*s", toupper((unsigned char)name[0]),
                                       place > 0 ? 1 : 0, name + place);
        if (name[place] == '\0' || is_listed(taken, chosen)) {
            chosen = formatted(memory, "(%zu)", name_place + 1);
        }
        APPEND(memory, taken, chosen);
        APPEND(memory, letters, (text_pair){name, chosen});
    }
    return letters;
}
