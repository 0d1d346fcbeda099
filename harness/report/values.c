/* What the names in an expression mean at a point. */
#include "harness/config/expression.h"
#include "harness/report/dataset.h"
#include "harness/store/answers.h"
#include "harness/support/files.h"

#include <math.h>
#include <string.h>

/* Brent's bound for a greedy schedule, with the time outside the parallel loops left serial. */
static double projected_speedup(const json_t *row) {
    const double serial = fmax(0, number_at(row, "wall_seconds") - number_at(row, "loop_seconds"));
    const double work = number_at(row, "task_seconds");
    const double span = number_at(row, "span_seconds");
    return (serial + work) / (serial + (work - span) / PROJECTED_CORES + span);
}

static double measurement(const json_t *row, const char *name) {
    if (strcmp(name, "slack") == 0) {
        return number_at(row, "task_seconds") / number_at(row, "span_seconds");
    }
    if (strcmp(name, "projected_speedup") == 0) {
        return projected_speedup(row);
    }
    return number_at(row, strcmp(name, "seconds") == 0 ? "wall_seconds" : name);
}

static double result_number(const json_t *row, const char *path) {
    return number_of(answer_at(json_object_get(row, "answer"), path));
}

static json_t *median_of(const data_point *point, double (*read)(const json_t *, const char *),
                         const char *name) {
    double *values = flint_malloc((json_array_size(point->rows) + 1) * sizeof *values);
    size_t count = 0;
    FOR_EACH_ITEM(row, point->rows) {
        values[count] = read(row, name);
        count += isfinite(values[count]) != 0;
    }
    sort_samples(values, count);
    json_t *median = count > 0 ? json_real(median_estimate(values, count).value) : NULL;
    flint_free(values);
    return median;
}

/* A real may depend on the clock, as a rate does, so it is the median of the repetitions. */
static json_t *result_value(const data_point *point, const char *path) {
    const json_t *value =
        answer_at(json_object_get(json_array_get(point->rows, 0), "answer"), path);
    return json_is_real(value)   ? median_of(point, result_number, path)
           : json_is_null(value) ? NULL
                                 : json_incref((json_t *)value);
}

static json_t *exact_value(const data_point *point, const char *path) {
    const json_t *expect = json_object_get(json_object_get(point->outcome, "definition"), "expect");
    const json_t *value = answer_at(point->exact, path);
    return json_incref(value != NULL ? (json_t *)value : json_object_get(expect, path));
}

static file_path with_dashes(const char *name) {
    file_path key = path_of("%s", name);
    for (char *bar = key.text; (bar = strchr(bar, '_')) != NULL;) {
        *bar = '-';
    }
    return key;
}

const char *parameter_named(const data_point *point, const char *expression) {
    void *found = json_object_iter_at((json_t *)point->parameters, with_dashes(expression).text);
    return json_object_iter_key(found);
}

static json_t *named_value(const data_point *point, const char *name) {
    if (after_prefix(name, "baseline.") != NULL) {
        return point->baseline != NULL ? named_value(point->baseline, strchr(name, '.') + 1) : NULL;
    }
    if (after_prefix(name, "exact.") != NULL) {
        return exact_value(point, strchr(name, '.') + 1);
    }
    if (after_prefix(name, "result.") != NULL) {
        return result_value(point, strchr(name, '.') + 1);
    }
    if (is_among(name, WORDS("seconds", "cpu_seconds", "peak_bytes", "work", "slack",
                             "projected_speedup"))) {
        return median_of(point, measurement, name);
    }
    if (is_among(name, WORDS("n", "d", "vertices", "edges", "threads")) &&
        has_key(point->facts, name)) {
        return json_incref(json_object_get(point->facts, name));
    }
    if (parameter_named(point, name) != NULL) {
        return json_incref(json_object_get(point->parameters, parameter_named(point, name)));
    }
    json_t *value = result_value(point, name);
    const option_spec *spec = point->chosen != NULL
                                  ? option_find(point->chosen->own_options, with_dashes(name).text)
                                  : NULL;
    return value != NULL || spec == NULL ? value : json_string(spec->fallback);
}

double point_lookup(const void *point, const char *name) {
    json_t *value = named_value(point, name);
    const double number = is_among(text_of(value), WORDS("true", "false"))
                              ? text_of(value)[0] == 't'
                              : number_of(value);
    json_decref(value);
    return number;
}

json_t *point_value(const data_point *point, const char *expression) {
    json_t *value = named_value(point, expression);
    if (value != NULL) {
        return value;
    }
    const double number = (double)expression_value(expression, point_lookup, point);
    const bool is_comparison = strpbrk(expression, "<>") != NULL && strchr(expression, '(') == NULL;
    return is_comparison && !isnan(number) ? json_boolean(number != 0) : json_real(number);
}

double point_number(const data_point *point, const char *expression) {
    json_t *value = point_value(point, expression);
    const double number = number_of(value);
    json_decref(value);
    return number;
}
