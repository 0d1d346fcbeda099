#include "harness/report/labels.h"

#include "harness/report/escape.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double size;
    const char *name;
} unit;

static const unit SECONDS[] = {{1, " s"}, {1e-3, " ms"}, {1e-6, " µs"}, {1e-9, " ns"}, {0, NULL}};
static const unit BYTES[] = {{1e9, " GB"}, {1e6, " MB"}, {1e3, " kB"}, {1, " B"}, {0, NULL}};

static double rounded(double value, int digits, int *exponent) {
    char text[40];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    *exponent = isfinite(value) ? (int)strtol(strchr(text, 'e') + 1, NULL, 10) : 0;
    return strtod(text, NULL);
}

const char *number_text(arena *memory, double value, int digits) {
    int exponent = 0;
    value = rounded(value, digits, &exponent);
    if (!isfinite(value) || value == 0) {
        return value == 0 ? "0" : "";
    }
    if (exponent >= -3 && exponent < (digits > 6 ? digits : 6)) {
        return formatted(memory, "%.*f", exponent < digits ? digits - 1 - exponent : 0, value);
    }
    char text[40];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    *strchr(text, 'e') = '\0';
    const char *result = same_text(text, "1") ? "10" : formatted(memory, "%s×10", text);
    snprintf(text, sizeof text, "%d", exponent);
    for (const char *at = text; *at != '\0'; at++) {
        result = joined(memory, result, "", *at == '-' ? "⁻" : superscript_digits[*at - '0']);
    }
    return result;
}

static unit unit_for(double value, const char *expression) {
    const unit *fitting = is_among(expression, WORDS("seconds", "cpu_seconds")) ? SECONDS
                          : strcmp(expression, "peak_bytes") == 0               ? BYTES
                                                                                : NULL;
    while (fitting != NULL && value < 0.9995 * fitting->size && fitting[1].name != NULL) {
        fitting++;
    }
    return fitting != NULL && value > 0 ? *fitting : (unit){1, ""};
}

const char *quantity_text(arena *memory, double value, const char *expression, int digits) {
    const unit chosen = unit_for(value, expression);
    return joined(memory, number_text(memory, value / chosen.size, digits), "", chosen.name);
}

static const char *interval_text(arena *memory, interval_estimate estimate, unit chosen) {
    const char *text =
        joined(memory, number_text(memory, estimate.value / chosen.size, 3), "", chosen.name);
    if (!(estimate.low < estimate.high)) {
        return text;
    }
    return formatted(memory, "%s (%s–%s)", text, number_text(memory, estimate.low / chosen.size, 3),
                     number_text(memory, estimate.high / chosen.size, 3));
}

const char *seconds_text(arena *memory, interval_estimate seconds) {
    return interval_text(memory, seconds, unit_for(seconds.value, "seconds"));
}

const char *ratio_text(arena *memory, interval_estimate ratio) {
    return interval_text(memory, ratio, (unit){1, "×"});
}

static const char *real_text(arena *memory, double number, const char *expression) {
    enum { FOR_RESULTS = 4, FOR_LOGARITHMS = 10 };
    if (unit_for(1, expression).name[0] != '\0') {
        return quantity_text(memory, number, expression, 3);
    }
    if (number == rint(number) && fabs(number) < 1e9) {
        return formatted(memory, "%.0f", number);
    }
    const bool is_logarithm =
        strstr(expression, "log_") != NULL && strpbrk(expression, "-(/") == NULL;
    return number_text(memory, number, is_logarithm ? FOR_LOGARITHMS : FOR_RESULTS);
}

const char *value_text(arena *memory, report_value value, const char *expression) {
    if (value.kind == VALUE_REAL) {
        return real_text(memory, value.number, expression);
    }
    if (value.kind == VALUE_WHOLE) {
        return formatted(memory, "%lld", value.whole);
    }
    if (value.kind == VALUE_FLAG) {
        return value.number != 0 ? "yes" : "no";
    }
    const char *text = printable(memory, value.text);
    for (size_t i = 0; value_item(value, i).kind != VALUE_NONE; i++) {
        text = formatted(memory, "%s%s%s", text, text[0] != '\0' ? ", " : "",
                         value_text(memory, value_item(value, i), expression));
    }
    return text;
}

const char *symbol_for(const char *name) {
    static const char *const SYMBOLS[][2] = {{"lambda", "λ"},
                                             {"alpha", "α"},
                                             {"eps", "ε"},
                                             {"delta", "δ"},
                                             {"seconds", "time"},
                                             {"cpu_seconds", "CPU time"},
                                             {"max_size", "max-size"},
                                             {"peak_bytes", "peak memory"},
                                             {"graph.alpha", "graph's α"}};
    for (size_t i = 0; i < sizeof SYMBOLS / sizeof *SYMBOLS; i++) {
        if (strcmp(name, SYMBOLS[i][0]) == 0) {
            return SYMBOLS[i][1];
        }
    }
    const char *bare = after_prefix(name, "graph.");
    return bare != NULL && !is_among(bare, WORDS("seed", "index")) ? bare : name;
}

const char *expression_label(labelled_expression shown) {
    return shown.label != NULL ? shown.label : symbol_for(shown.expression);
}

const char *point_label(arena *memory, const data_point *point, text_list axes) {
    const char *label = "";
    FOR_EACH_TEXT(key, axes) {
        const char *part = parameter_text(point, key);
        const int64_t of_graph = same_text(key, "n")   ? point->graph.n
                                 : same_text(key, "d") ? point->graph.d
                                                       : NOT_RECORDED;
        if (part[0] != '\0' && !is_among(key, WORDS("graph", "variant", "method", "vector"))) {
            part = formatted(memory, "%s = %s", symbol_for(key), part);
        } else if (part[0] == '\0' && of_graph != NOT_RECORDED && !is_listed(axes, "graph")) {
            part = formatted(memory, "%s = %lld", key, (long long)of_graph);
        }
        label = joined(memory, label, ", ", part);
    }
    return axes.count > 0 && label[0] == '\0' ? "default" : label;
}

const char *fixed_label(arena *memory, const dataset *set) {
    const char *label = printable(memory, set->command_name);
    if (set->points.count == 0) {
        return label;
    }
    text_list fixed = {0};
    FOR_EACH(parameter, set->points.items[0].parameters) {
        if (!is_listed(set->axes, parameter->key) &&
            !is_among(parameter->key, WORDS("time-limit", "memory-limit", "min-time"))) {
            APPEND(memory, fixed, parameter->key);
        }
    }
    return joined(memory, label, ": ", point_label(memory, set->points.items, fixed));
}

const char *absence_text(arena *memory, const data_point *point) {
    if (point->status == ROW_UNSUPPORTED) {
        return "n/a";
    }
    if (point->skipped) {
        return "skipped";
    }
    if (point->status == ROW_TIMEOUT) {
        return formatted(memory, "> %g s", point->time_limit);
    }
    return point->status == ROW_MEMORY ? "out of memory" : row_status_names[point->status];
}

const char *interval_sentence(arena *memory, const dataset *set) {
    size_t fewest = SIZE_MAX;
    size_t most = 0;
    double confidence = 1;
    FOR_EACH_POINT(point, set) {
        if (is_measured(point)) {
            const size_t count = point->repetitions.count;
            fewest = count < fewest ? count : fewest;
            most = count > most ? count : most;
            confidence = fmin(confidence, point->seconds.confidence);
        }
    }
    if (most <= 1) {
        return most == 1 ? "Each time is one measurement, with no interval." : "";
    }
    const char *counts = fewest == most ? formatted(memory, "%zu", most)
                                        : formatted(memory, "%zu to %zu", fewest, most);
    if (confidence >= WANTED_CONFIDENCE) {
        return formatted(memory, "Median times of %s repetitions, with 95%% intervals.", counts);
    }
    return formatted(
        memory,
        "Median times of %s repetitions: too few for 95%% intervals, so these reach %.0f%%.",
        counts, floor(100 * confidence + 1e-6));
}

const char *shortage_text(arena *memory, const data_point *point) {
    const long long asked = point->threads.asked;
    const long long obtained = point->threads.obtained;
    const long long cpus = point->threads.cpus;
    if (!lacked_threads(point)) {
        return "";
    }
    const char *text = formatted(memory, "%lld threads asked for", asked);
    if (obtained != NOT_RECORDED && obtained < asked) {
        text = formatted(memory, "%s, %lld obtained", text, obtained);
    }
    if (cpus != NOT_RECORDED && cpus < asked) {
        text = formatted(memory, "%s, on %lld CPU%s", text, cpus, cpus == 1 ? "" : "s");
    }
    return text;
}

const char *shortage_sentence(arena *memory, const dataset *set, const char *sign) {
    text_list distinct = {0};
    FOR_EACH_POINT(point, set) {
        list_once(memory, &distinct, shortage_text(memory, point));
    }
    const char *all = "";
    FOR_EACH_TEXT(shortage, distinct) {
        all = joined(memory, all, "; ", shortage);
    }
    return all[0] != '\0' ? formatted(memory, "%s had too few threads or CPUs: %s.", sign, all)
                          : "";
}
