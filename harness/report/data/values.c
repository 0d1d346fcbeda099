#include "harness/report/data/values.h"

#include "harness/config/expression.h"
#include "harness/store/answers.h"
#include "harness/support/fields.h"
#include "harness/support/files.h"

#include <math.h>

static const report_value NO_VALUE = {.kind = VALUE_NONE, .number = NAN, .text = ""};

report_value real_value(double number) {
    return isfinite(number) ? (report_value){.kind = VALUE_REAL, .number = number, .text = ""}
                            : NO_VALUE;
}

static report_value whole_value(long long whole) {
    return (report_value){.kind = VALUE_WHOLE, .number = (double)whole, .whole = whole, .text = ""};
}

static report_value flag_value(bool flag) {
    return (report_value){.kind = VALUE_FLAG, .number = flag, .text = ""};
}

report_value keyed_value(const keyed_text *given) {
    return given != NULL
               ? (report_value){.kind = VALUE_TEXT, .number = given->number, .text = given->text}
               : NO_VALUE;
}

report_value value_from_json(const json_t *json) {
    if (json == NULL) {
        return NO_VALUE;
    }
    switch (json_typeof(json)) {
    case JSON_INTEGER:
        return whole_value(json_integer_value(json));
    case JSON_REAL:
        return real_value(json_real_value(json));
    case JSON_TRUE:
    case JSON_FALSE:
        return flag_value(json_is_true(json));
    case JSON_STRING:
        return (report_value){.kind = VALUE_TEXT, .number = number_of(json), .text = text_of(json)};
    default:
        return (report_value){.kind = VALUE_COMPOUND,
                              .number = NAN,
                              .text = has_key(json, "digest") ? "(long)" : "",
                              .part = json};
    }
}

report_value value_item(report_value list, size_t place) {
    return value_from_json(json_array_get(list.part, place));
}

/* Brent's bound for a greedy schedule, with the time outside the parallel loops left serial. */
static double projected_speedup(const measurement *it) {
    const double serial = fmax(0, it->wall_seconds - it->loop_seconds);
    const double work = it->task_seconds;
    return (serial + work) /
           (serial + (work - it->span_seconds) / PROJECTED_CORES + it->span_seconds);
}

static double number_if_recorded(int64_t count) {
    return count != NOT_RECORDED ? (double)count : NAN;
}

static double measured_number(const measurement *it, const char *name) {
    return same_text(name, "seconds")       ? it->wall_seconds
           : same_text(name, "cpu_seconds") ? it->cpu_seconds
           : same_text(name, "peak_bytes")  ? number_if_recorded(it->peak_bytes)
           : same_text(name, "work")        ? number_if_recorded(it->work)
           : same_text(name, "slack")       ? it->task_seconds / it->span_seconds
                                            : projected_speedup(it);
}

static double result_number(const measurement *it, const char *path) {
    return number_of(answer_at(it->answer, path));
}

static report_value median_of(const data_point *point,
                              double (*read)(const measurement *, const char *), const char *name) {
    double *values = flint_malloc((point->repetitions.count + 1) * sizeof *values);
    size_t count = 0;
    FOR_EACH(repetition, point->repetitions) {
        values[count] = read(repetition, name);
        count += isfinite(values[count]) != 0;
    }
    sort_samples(values, count);
    const double median = count > 0 ? median_estimate(values, count).value : NAN;
    flint_free(values);
    return real_value(median);
}

static const json_t *first_answer(const data_point *point) {
    return is_measured(point) ? point->repetitions.items[0].answer : NULL;
}

text_list answer_keys(arena *memory, const data_point *point) {
    text_list keys = {0};
    FOR_EACH_KEY(key, first_answer(point)) {
        APPEND(memory, keys, key);
    }
    return keys;
}

/* A real may depend on the clock, as a rate does, so it is the median of the repetitions. */
static report_value result_value(const data_point *point, const char *path) {
    const json_t *value = answer_at(first_answer(point), path);
    return json_is_real(value)   ? median_of(point, result_number, path)
           : json_is_null(value) ? NO_VALUE
                                 : value_from_json(value);
}

static report_value exact_value(const data_point *point, const char *path) {
    const json_t *value = answer_at(point->exact_answer, path);
    return value != NULL ? value_from_json(value) : keyed_value(find_keyed(point->expected, path));
}

static file_path with_dashes(const char *name) {
    file_path key = path_of("%s", name);
    for (char *bar = key.text; (bar = strchr(bar, '_')) != NULL;) {
        *bar = '-';
    }
    return key;
}

const keyed_text *parameter_named(const data_point *point, const char *expression) {
    return find_keyed(point->parameters, with_dashes(expression).text);
}

static int64_t recorded_count(const data_point *point, const char *name) {
    return same_text(name, "n")          ? point->graph.n
           : same_text(name, "d")        ? point->graph.d
           : same_text(name, "vertices") ? point->graph.vertices
           : same_text(name, "edges")    ? point->graph.edges
           : same_text(name, "threads")  ? point->threads.asked
                                         : NOT_RECORDED;
}

/* What the point's command takes for an option that was not given. */
static report_value option_default(const data_point *point, const char *name) {
    const option_spec *spec = point->chosen != NULL
                                  ? option_find(point->chosen->own_options, with_dashes(name).text)
                                  : NULL;
    if (spec == NULL || spec->fallback == NULL) {
        return NO_VALUE;
    }
    const keyed_text fallback = {name, spec->fallback, number_in_text(spec->fallback)};
    return keyed_value(&fallback);
}

static report_value named_value(const data_point *point, const char *name) {
    if (after_prefix(name, "baseline.") != NULL) {
        return point->baseline != NULL ? named_value(point->baseline, strchr(name, '.') + 1)
                                       : NO_VALUE;
    }
    if (after_prefix(name, "exact.") != NULL) {
        return exact_value(point, strchr(name, '.') + 1);
    }
    if (after_prefix(name, "result.") != NULL) {
        return result_value(point, strchr(name, '.') + 1);
    }
    if (is_among(name, WORDS("seconds", "cpu_seconds", "peak_bytes", "work", "slack",
                             "projected_speedup"))) {
        return median_of(point, measured_number, name);
    }
    if (recorded_count(point, name) != NOT_RECORDED) {
        return whole_value(recorded_count(point, name));
    }
    const keyed_text *parameter = parameter_named(point, name);
    const report_value value =
        parameter != NULL ? keyed_value(parameter) : result_value(point, name);
    return value.kind != VALUE_NONE ? value : option_default(point, name);
}

double point_lookup(const void *point, const char *name) {
    const report_value value = named_value(point, name);
    return is_among(value.text, WORDS("true", "false")) ? value.text[0] == 't' : value.number;
}

report_value point_value(const data_point *point, const char *expression) {
    const report_value value = named_value(point, expression);
    if (value.kind != VALUE_NONE) {
        return value;
    }
    const double number = (double)expression_value(expression, point_lookup, point);
    const bool is_comparison = strpbrk(expression, "<>") != NULL && strchr(expression, '(') == NULL;
    return is_comparison && !isnan(number) ? flag_value(number != 0) : real_value(number);
}

double point_number(const data_point *point, const char *expression) {
    return point_value(point, expression).number;
}
