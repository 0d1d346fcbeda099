#include "harness/store/row.h"

#include "harness/config/experiment.h"
#include "harness/support/fields.h"

#include <inttypes.h>
#include <string.h>

const char *const row_status_names[] = {"missing", "ok",      "unsupported", "timeout",
                                        "memory",  "crashed", "wrong",       NULL};

static const json_member MEASUREMENT[] = {
    JSON_MEMBER(measurement, message),      JSON_MEMBER(measurement, skipped),
    JSON_MEMBER(measurement, answer),       JSON_MEMBER(measurement, wall_seconds),
    JSON_MEMBER(measurement, cpu_seconds),  JSON_MEMBER(measurement, calls),
    JSON_MEMBER(measurement, peak_bytes),   JSON_MEMBER(measurement, work),
    JSON_MEMBER(measurement, task_seconds), JSON_MEMBER(measurement, span_seconds),
    JSON_MEMBER(measurement, loop_seconds), {0}};
static const json_member FACTS[] = {JSON_MEMBER(worker_facts, n),
                                    JSON_MEMBER(worker_facts, d),
                                    JSON_MEMBER(worker_facts, vertices),
                                    JSON_MEMBER(worker_facts, edges),
                                    JSON_MEMBER(worker_facts, graph_digest),
                                    JSON_MEMBER(worker_facts, threads),
                                    JSON_MEMBER(worker_facts, threads_used),
                                    JSON_MEMBER(worker_facts, cpus),
                                    {0}};
static const json_member ROW_START[] = {JSON_MEMBER(result_row, experiment),
                                        JSON_MEMBER(result_row, point),
                                        JSON_MEMBER(result_row, repetition),
                                        JSON_MEMBER(result_row, command),
                                        JSON_MEMBER(result_row, parameters),
                                        JSON_MEMBER(result_row, untimed),
                                        {0}};
static const json_member ROW_END[] = {JSON_MEMBER(result_row, check),
                                      JSON_MEMBER(result_row, machine),
                                      JSON_MEMBER(result_row, build),
                                      {0}};

measurement measurement_take(json_t *object, arena *memory) {
    measurement measured = {.status = ROW_WRONG};
    while (measured.status != ROW_MISSING &&
           !text_is(object, "status", row_status_names[measured.status])) {
        measured.status--;
    }
    json_object_del(object, "status");
    members_take(&measured, MEASUREMENT, object, memory);
    members_take(&measured.facts, FACTS, object, memory);
    return measured;
}

measurement measurement_of(row_status status, const char *message) {
    measurement measured = measurement_take(NULL, NULL);
    measured.status = status;
    measured.message = message;
    return measured;
}

json_t *measurement_put(json_t *object, const measurement *measured) {
    json_object_set_new(object, "status", json_string(row_status_names[measured->status]));
    return members_put(members_put(object, measured, MEASUREMENT), &measured->facts, FACTS);
}

row_id row_id_of(const result_row *row) {
    row_id id;
    snprintf(id.text, sizeof id.text, "%.16s-%" PRId64, row->point, row->repetition);
    return id;
}

const char *schema_fault(const json_t *object) {
    if (whole_at(object, "schema") > RESULTS_SCHEMA) {
        return "a newer bisbench wrote this, in a schema that this one cannot read; upgrade it";
    }
    return whole_at(object, "schema") < 1 ? "this is not a result of bisbench: no schema" : NULL;
}

const char *point_fault(const char *id, text_pairs parameters) {
    if (id == NULL || strlen(id) != 16 || strspn(id, "0123456789abcdef") != 16) {
        return "'point' is not 16 hexadecimal digits";
    }
    return parameters.count > 0 ? NULL : "'parameters' is not an object of strings";
}

static const char *row_fault(const result_row *row, const char *id) {
    const measurement *measured = &row->measured;
    if (point_fault(row->point, row->parameters) != NULL) {
        return point_fault(row->point, row->parameters);
    }
    if (row->repetition < 0 || row->repetition >= MAX_REPEATS ||
        !same_text(id, row_id_of(row).text)) {
        return "'id' does not match 'point' and 'repetition'";
    }
    if (*or_empty(row->experiment) == '\0' || *or_empty(row->command) == '\0') {
        return "'experiment' or 'command' is missing";
    }
    if (measured->status == ROW_MISSING) {
        return "'status' is unknown";
    }
    const bool whole = measured->wall_seconds > 0 && measured->answer != NULL;
    return whole || measured->status != ROW_OK ? NULL : "'answer' or a time is missing";
}

const char *row_from_json(result_row *row, json_t *object, arena *memory) {
    if (schema_fault(object) != NULL) {
        return schema_fault(object);
    }
    members_take(row, ROW_START, object, memory);
    members_take(row, ROW_END, object, memory);
    row->measured = measurement_take(object, memory);
    row->machine = or_empty(row->machine);
    row->build = or_empty(row->build);
    const char *fault = row_fault(row, text_at(object, "id"));
    json_object_del(object, "schema");
    json_object_del(object, "id");
    row->unknown_keys = keys_left_in(object, memory);
    return fault;
}

json_t *row_to_json(const result_row *row) {
    json_t *object = json_pack("{s:i, s:s}", "schema", RESULTS_SCHEMA, "id", row_id_of(row).text);
    members_put(object, row, ROW_START);
    measurement_put(object, &row->measured);
    members_put(object, row, ROW_END);
    json_object_update_missing(object, row->unknown_keys);
    return object;
}
