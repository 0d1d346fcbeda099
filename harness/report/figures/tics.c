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

static void add_tic(json_t *tics, double value, double step, const char *expression) {
    int digits = 1;
    while (digits < 15 && value != 0 &&
           fabs(remainder(value, pow(10, floor(log10(fabs(value)) + 1e-9) - digits + 1))) >
               step / 100) {
        digits++;
    }
    json_array_append_new(tics,
                          json_pack("[f, o]", value, quantity_text(value, expression, digits)));
}

static json_t *even_tics(double low, double high, double most, const char *expression) {
    const double least_step = (high - low) / most;
    double step = pow(10, floor(log10(least_step)));
    step *= step >= least_step ? 1 : 2 * step >= least_step ? 2 : 5 * step >= least_step ? 5 : 10;
    json_t *tics = json_array();
    const double first = ceil(low / step);
    for (int i = 0; i <= (int)most && (first + i) * step <= high; i++) {
        add_tic(tics, (first + i) * step, step, expression);
    }
    return tics;
}

static json_t *log_tics(const extent *span, double most, const char *expression) {
    const double decades = span->high - span->low;
    if (decades < 0.9) {
        return even_tics(pow(10, span->low), pow(10, span->high), most - 1, expression);
    }
    static const double MULTIPLES[][4] = {{1, 2, 5}, {1, 3}, {1}};
    const double *multiples = MULTIPLES[3 * decades <= most ? 0 : 2 * decades <= most ? 1 : 2];
    const int stride = (int)ceil(decades / most);
    json_t *tics = json_array();
    for (int power = (int)floor(span->low / stride) * stride; power <= span->high;
         power += stride) {
        for (const double *multiple = multiples; *multiple != 0; multiple++) {
            const double value = *multiple * pow(10, power);
            if (log10(value) >= span->low && log10(value) <= span->high) {
                add_tic(tics, value, value, expression);
            }
        }
    }
    return tics;
}

static bool is_round(double value) {
    return value <= 0 || log2(value) == rint(log2(value)) || log10(value) == rint(log10(value));
}

/* On a log axis, powers of 2 and 10 come first. */
static json_t *names_by_rank(const json_t *names, bool log) {
    json_t *ranked = json_array();
    size_t round = 0;
    FOR_EACH_KEY(key, names) {
        json_t *name = json_object_get(names, key);
        const bool first = log && is_round(number_of(json_array_get(name, 0)));
        json_array_insert(ranked, first ? round++ : json_array_size(ranked), name);
    }
    return ranked;
}

/* Names that would run into one already placed are left out. */
static json_t *named_tics(const json_t *axis, const extent *span, size_t room) {
    json_t *names = names_by_rank(json_object_get(axis, "names"), span->log);
    json_t *tics = json_array();
    FOR_EACH_ITEM(name, names) {
        const double place = extent_measure(span, number_of(json_array_get(name, 0)));
        bool fits = place >= span->low && place <= span->high;
        FOR_EACH_ITEM(other, flag_at(axis, "categorical") ? NULL : tics) {
            const double gap =
                fabs(place - extent_measure(span, number_of(json_array_get(other, 0))));
            const size_t letters = json_string_length(json_array_get(name, 1)) +
                                   json_string_length(json_array_get(other, 1));
            const double needed =
                room > 0 ? ((double)letters / 2 + 1) / (double)room : 1.0 / STACKED_ROOM;
            fits = fits && gap / (span->high - span->low) >= needed;
        }
        if (fits) {
            json_array_append(tics, name);
        }
    }
    json_decref(names);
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

void axis_settle(json_t *axis, extent span, size_t room) {
    const bool categorical = flag_at(axis, "categorical");
    span = with_margins(span, categorical);
    const size_t names = json_object_size(json_object_get(axis, "names"));
    const char *expression = text_at(axis, "expression");
    const double most = room > 0 ? fmin(8, (double)room / 8) : 8;
    json_t *tics = categorical || (names > 0 && names <= MOST_NAMED_TICS)
                       ? named_tics(axis, &span, room)
                   : span.log ? log_tics(&span, most, expression)
                              : even_tics(span.low, span.high, most, expression);
    json_object_update_new(axis, json_pack("{s:b, s:f, s:f, s:o}", "log", span.log, "low",
                                           extent_value(&span, span.low), "high",
                                           extent_value(&span, span.high), "tics", tics));
}
