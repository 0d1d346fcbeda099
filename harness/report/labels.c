#include "harness/report/labels.h"

#include "harness/report/escape.h"
#include "harness/runner/worker.h"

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

json_t *number_text(double value, int digits) {
    int exponent = 0;
    value = rounded(value, digits, &exponent);
    if (!isfinite(value) || value == 0) {
        return json_string(value == 0 ? "0" : "");
    }
    if (exponent >= -3 && exponent < (digits > 6 ? digits : 6)) {
        return json_sprintf("%.*f", exponent < digits ? digits - 1 - exponent : 0, value);
    }
    char text[40];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    *strchr(text, 'e') = '\0';
    json_t *result = strcmp(text, "1") == 0 ? json_string("10") : json_sprintf("%s×10", text);
    snprintf(text, sizeof text, "%d", exponent);
    for (const char *at = text; *at != '\0'; at++) {
        extend_text(result, "", "%s", *at == '-' ? "⁻" : superscript_digits[*at - '0']);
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

json_t *quantity_text(double value, const char *expression, int digits) {
    const unit chosen = unit_for(value, expression);
    json_t *text = number_text(value / chosen.size, digits);
    extend_text(text, "", "%s", chosen.name);
    return text;
}

static json_t *interval_text(interval_estimate estimate, unit chosen) {
    json_t *text = number_text(estimate.value / chosen.size, 3);
    json_t *low = number_text(estimate.low / chosen.size, 3);
    json_t *high = number_text(estimate.high / chosen.size, 3);
    extend_text(text, "", "%s", chosen.name);
    if (estimate.low < estimate.high) {
        extend_text(text, " ", "(%s–%s)", text_of(low), text_of(high));
    }
    json_decref(low);
    json_decref(high);
    return text;
}

json_t *seconds_text(interval_estimate seconds) {
    return interval_text(seconds, unit_for(seconds.value, "seconds"));
}

json_t *ratio_text(interval_estimate ratio) {
    return interval_text(ratio, (unit){1, "×"});
}

json_t *value_text(const json_t *value, const char *expression) {
    enum { FOR_RESULTS = 4, FOR_LOGARITHMS = 10 };
    const double number = json_number_value(value);
    if (json_is_real(value) && unit_for(1, expression).name[0] != '\0') {
        return quantity_text(number, expression, 3);
    }
    if (json_is_integer(value)) {
        return json_sprintf("%lld", json_integer_value(value));
    }
    if (json_is_real(value) && number == rint(number) && fabs(number) < 1e9) {
        return json_sprintf("%.0f", number);
    }
    if (json_is_real(value)) {
        const bool is_logarithm =
            strstr(expression, "log_") != NULL && strpbrk(expression, "-(/") == NULL;
        return number_text(number, is_logarithm ? FOR_LOGARITHMS : FOR_RESULTS);
    }
    if (json_is_boolean(value)) {
        return json_string(json_is_true(value) ? "yes" : "no");
    }
    json_t *text = json_printable(has_key(value, "digest") ? "(long)" : text_of(value));
    FOR_EACH_ITEM(item, value) {
        json_t *part = value_text(item, expression);
        extend_text(text, ", ", "%s", text_of(part));
        json_decref(part);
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

const char *term_label(const json_t *term) {
    return has_key(term, "label") ? text_at(term, "label")
                                  : symbol_for(text_at(term, "expression"));
}

json_t *point_label(const data_point *point, const json_t *axes) {
    json_t *label = json_string("");
    FOR_EACH_ITEM(axis, axes) {
        const char *key = text_of(axis);
        const char *given = text_at(point->parameters, key);
        const bool is_name = is_among(key, WORDS("graph", "variant", "method", "vector"));
        if (given[0] != '\0' && is_name) {
            extend_text(label, ", ", "%s", given);
        } else if (given[0] != '\0') {
            extend_text(label, ", ", "%s = %s", symbol_for(key), given);
        } else if (is_among(key, WORDS("n", "d")) && has_key(point->facts, key) &&
                   !has_text(axes, "graph")) {
            extend_text(label, ", ", "%s = %lld", key, whole_at(point->facts, key));
        }
    }
    if (json_array_size(axes) > 0 && json_string_length(label) == 0) {
        json_string_set(label, "default");
    }
    return label;
}

json_t *fixed_label(const dataset *set) {
    json_t *fixed = json_array();
    FOR_EACH_KEY(key, set->points->parameters) {
        if (!has_text(set->axes, key) &&
            !is_among(key, WORDS("time-limit", "memory-limit", "min-time"))) {
            add_text(fixed, key);
        }
    }
    json_t *label = json_printable(text_at(set->experiment, "command"));
    json_t *parameters = point_label(set->points, fixed);
    if (json_string_length(parameters) > 0) {
        extend_text(label, ": ", "%s", text_of(parameters));
    }
    json_decref(parameters);
    json_decref(fixed);
    return label;
}

json_t *absence_text(const data_point *point) {
    const char *status = text_at(point->outcome, "status");
    if (strcmp(status, "unsupported") == 0) {
        return json_string("n/a");
    }
    if (flag_at(point->outcome, "skipped")) {
        return json_string("skipped");
    }
    if (strcmp(status, "timeout") == 0) {
        return json_sprintf("> %g s", point_time_limit(point->parameters));
    }
    return json_string(strcmp(status, "memory") == 0 ? "out of memory" : status);
}

json_t *interval_sentence(const dataset *set) {
    size_t fewest = SIZE_MAX;
    size_t most = 0;
    double confidence = 1;
    FOR_EACH_POINT(point, set) {
        if (is_measured(point)) {
            const size_t count = json_array_size(point->rows);
            fewest = count < fewest ? count : fewest;
            most = count > most ? count : most;
            confidence = fmin(confidence, point->seconds.confidence);
        }
    }
    if (most <= 1) {
        return json_string(most == 1 ? "Each time is one measurement, with no interval." : "");
    }
    json_t *text =
        json_sprintf(fewest == most ? "Median times of %zu" : "Median times of %zu to", fewest);
    if (fewest < most) {
        extend_text(text, " ", "%zu", most);
    }
    if (confidence >= WANTED_CONFIDENCE) {
        extend_text(text, " ", "repetitions, with 95%% intervals.");
    } else {
        extend_text(text, " ", "repetitions: too few for 95%% intervals, so these reach %.0f%%.",
                    floor(100 * confidence + 1e-6));
    }
    return text;
}

json_t *axes_without(const json_t *axes, const json_t *others) {
    json_t *rest = json_array();
    FOR_EACH_ITEM(axis, axes) {
        if (!has_text(others, text_of(axis))) {
            json_array_append(rest, axis);
        }
    }
    return rest;
}
