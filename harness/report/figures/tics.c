#include "harness/report/figures/tics.h"

#include "harness/report/labels.h"

#include <math.h>

enum { MOST_NAMED_TICS = 14, STACKED_ROOM = 16 };
static const double MARGIN = 0.06;
/* Beyond these, ranges overflow in gnuplot. */
static const double LARGEST_SHOWN = 1e250;
static const double SMALLEST_SHOWN = 1e-250;

extent extent_empty(bool log) {
    return (extent){log, INFINITY, -INFINITY};
}

double extent_measure(const extent *span, double value) {
    if (!(fabs(value) <= LARGEST_SHOWN) || (span->log && value < SMALLEST_SHOWN)) {
        return NAN;
    }
    return span->log ? log10(value) : value;
}

double extent_value(const extent *span, double measure) {
    return span->log ? pow(10, measure) : measure;
}

void extent_include(extent *span, double value) {
    span->low = fmin(span->low, extent_measure(span, value));
    span->high = fmax(span->high, extent_measure(span, value));
}

static void add_tic(arena *memory, tic_list *tics, double value, double step,
                    const char *expression) {
    int digits = 1;
    while (digits < 15 && value != 0 &&
           fabs(remainder(value, pow(10, floor(log10(fabs(value)) + 1e-9) - digits + 1))) >
               step / 100) {
        digits++;
    }
    APPEND(memory, *tics, (axis_tic){value, quantity_text(memory, value, expression, digits)});
}

static tic_list even_tics(arena *memory, double low, double high, double most,
                          const char *expression) {
    const double least_step = (high - low) / most;
    double step = pow(10, floor(log10(least_step)));
    step *= step >= least_step ? 1 : 2 * step >= least_step ? 2 : 5 * step >= least_step ? 5 : 10;
    tic_list tics = {0};
    const double first = ceil(low / step);
    for (int i = 0; i <= (int)most && (first + i) * step <= high; i++) {
        add_tic(memory, &tics, (first + i) * step, step, expression);
    }
    return tics;
}

static tic_list log_tics(arena *memory, const extent *span, double most, const char *expression) {
    const double decades = span->high - span->low;
    if (decades < 0.9) {
        return even_tics(memory, pow(10, span->low), pow(10, span->high), most - 1, expression);
    }
    static const double MULTIPLES[][4] = {{1, 2, 5}, {1, 3}, {1}};
    const double *multiples = MULTIPLES[3 * decades <= most ? 0 : 2 * decades <= most ? 1 : 2];
    const int stride = (int)ceil(decades / most);
    tic_list tics = {0};
    for (int power = (int)floor(span->low / stride) * stride; power <= span->high;
         power += stride) {
        for (const double *multiple = multiples; *multiple != 0; multiple++) {
            const double value = *multiple * pow(10, power);
            if (log10(value) >= span->low && log10(value) <= span->high) {
                add_tic(memory, &tics, value, value, expression);
            }
        }
    }
    return tics;
}

static bool is_round(double value) {
    return value <= 0 || log2(value) == rint(log2(value)) || log10(value) == rint(log10(value));
}

tic_list round_tics_first(arena *memory, tic_list names, bool log) {
    tic_list ranked = {0};
    for (int pass = 0; pass < 2; pass++) {
        FOR_EACH(name, names) {
            if ((log && is_round(name->value)) == (pass == 0)) {
                APPEND(memory, ranked, *name);
            }
        }
    }
    return ranked;
}

/* Names that would run into one already placed are left out. */
static tic_list named_tics(arena *memory, const plot_axis *axis, const extent *span, size_t room) {
    const tic_list names = round_tics_first(memory, axis->names, span->log);
    tic_list tics = {0};
    FOR_EACH(name, names) {
        const double place = extent_measure(span, name->value);
        bool fits = place >= span->low && place <= span->high;
        for (size_t i = 0; !axis->categorical && i < tics.count; i++) {
            const double gap = fabs(place - extent_measure(span, tics.items[i].value));
            const size_t letters = strlen(name->text) + strlen(tics.items[i].text);
            const double needed =
                room > 0 ? ((double)letters / 2 + 1) / (double)room : 1.0 / STACKED_ROOM;
            fits = fits && gap / (span->high - span->low) >= needed;
        }
        if (fits) {
            APPEND(memory, tics, *name);
        }
    }
    return tics;
}

static extent with_margins(extent span, bool categorical) {
    if (span.low > span.high) {
        span.low = span.high = 0;
    }
    const double size = fmax(fabs(span.low), fabs(span.high));
    double margin = MARGIN * (span.high - span.low);
    if (categorical) {
        margin = 0.6;
    } else if (margin <= 1e-12 * size || margin < SMALLEST_SHOWN) {
        margin = span.log ? 0.3 : size > SMALLEST_SHOWN ? size / 10 : 1;
    }
    return (extent){span.log, span.low - margin, span.high + margin};
}

void axis_settle(arena *memory, plot_axis *axis, extent span, size_t room) {
    span = with_margins(span, axis->categorical);
    const size_t names = axis->names.count;
    const double most = room > 0 ? fmin(8, (double)room / 8) : 8;
    axis->tics = axis->categorical || (names > 0 && names <= MOST_NAMED_TICS)
                     ? named_tics(memory, axis, &span, room)
                 : span.log ? log_tics(memory, &span, most, axis->expression)
                            : even_tics(memory, span.low, span.high, most, axis->expression);
    axis->log = span.log;
    axis->low = extent_value(&span, span.low);
    axis->high = extent_value(&span, span.high);
}
