/* What the names in an expression mean at a point. */
#ifndef BIS_REPORT_DATA_VALUES_H
#define BIS_REPORT_DATA_VALUES_H

#include "harness/report/data/dataset.h"

enum { PROJECTED_CORES = 64 };

typedef enum {
    VALUE_NONE,
    VALUE_WHOLE,
    VALUE_REAL,
    VALUE_FLAG,
    VALUE_TEXT,
    VALUE_COMPOUND
} value_kind;

typedef struct {
    value_kind kind;
    double number;      /* of any kind that can be read as one; otherwise NaN */
    long long whole;    /* of a VALUE_WHOLE */
    const char *text;   /* never NULL */
    const json_t *part; /* of a VALUE_COMPOUND: a list or an object inside a kernel's answer */
} report_value;

/* VALUE_NONE unless the number is finite. */
report_value real_value(double number);
report_value keyed_value(const keyed_text *given);
report_value value_from_json(const json_t *json);
/* Of a list; VALUE_NONE past its end. */
report_value value_item(report_value list, size_t place);

/* A name of docs/sweeps.md, or any expression in them. */
report_value point_value(const data_point *point, const char *expression);
double point_number(const data_point *point, const char *expression);

/* A name_lookup whose scope is a data_point. */
double point_lookup(const void *point, const char *name);

/* The parameter that an expression names, if it is just that; otherwise NULL. */
const keyed_text *parameter_named(const data_point *point, const char *expression);

text_list answer_keys(arena *memory, const data_point *point);

#endif
