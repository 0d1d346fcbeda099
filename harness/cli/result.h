/* Building a command's JSON result, and printing it. */
#ifndef BIS_CLI_RESULT_H
#define BIS_CLI_RESULT_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

#include <jansson.h>

/* A number, or a string of digits from 2^63 on. */
json_t *json_whole(uint64_t value);
/* JSON has no infinity or NaN: they become null. */
json_t *json_estimate(double value);
/* Exact values are strings. */
json_t *json_integer_string(const fmpz_t value);
json_t *json_rational_string(const fmpq_t value);
/* 16 hexadecimal digits. */
json_t *json_digest(uint64_t digest);

/* A number or a string, as the graph's source had it. */
json_t *json_label(const bis_graph *graph, uint32_t vertex);
/* The sorted labels of side_vertex[members[i]]; pass a bigraph's x_vertex or y_vertex, or NULL if
 * the members are the graph's own vertices. */
json_t *json_labels(const bis_graph *graph, const uint32_t *side_vertex, const uint32_t *members,
                    uint32_t count);

void print_json_line(const json_t *result);

/* A key and its value a line, with arrays of arrays as tables. */
void print_for_people(const json_t *result);
/* The same, with headings for the columns of the tables whose keys `headings` has. */
void print_with_headings(const json_t *result, const json_t *headings);

/* The characters in UTF-8 text. */
size_t character_count(const char *text);

#endif
