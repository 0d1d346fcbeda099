#include "harness/store/manifest.h"

#include "harness/store/row.h"
#include "harness/support/fields.h"

static const json_member MACHINE[] = {JSON_MEMBER(machine_record, cpu),
                                      JSON_MEMBER(machine_record, architecture),
                                      JSON_MEMBER(machine_record, cpus),
                                      JSON_MEMBER(machine_record, caches),
                                      JSON_MEMBER(machine_record, vector),
                                      JSON_MEMBER(machine_record, memory_gib),
                                      JSON_MEMBER(machine_record, system),
                                      JSON_MEMBER(machine_record, kernel),
                                      JSON_MEMBER(machine_record, date),
                                      JSON_MEMBER(machine_record, memory_budget_gib),
                                      {0}};
static const json_member BUILD[] = {JSON_MEMBER(build_record, version),
                                    JSON_MEMBER(build_record, commit),
                                    JSON_MEMBER(build_record, compiler),
                                    JSON_MEMBER(build_record, flags),
                                    JSON_MEMBER(build_record, flint),
                                    JSON_MEMBER(build_record, binary),
                                    {0}};
static const json_member EXPERIMENT[] = {JSON_MEMBER(sweep_experiment, name),
                                         JSON_MEMBER(sweep_experiment, sweep),
                                         JSON_MEMBER(sweep_experiment, command),
                                         JSON_MEMBER(sweep_experiment, title),
                                         JSON_MEMBER(sweep_experiment, notes),
                                         JSON_MEMBER(sweep_experiment, baseline),
                                         JSON_MEMBER(sweep_experiment, tolerance),
                                         JSON_MEMBER(sweep_experiment, approx_factor),
                                         {0}};
static const json_member POINT[] = {
    JSON_MEMBER_AS("point", sweep_point, id), JSON_MEMBER(sweep_point, parameters),
    JSON_MEMBER(sweep_point, repeats),        JSON_MEMBER(sweep_point, untimed),
    JSON_MEMBER(sweep_point, expect),         {0}};
static const json_member PLOT[] = {JSON_MEMBER(plot_request, by),
                                   JSON_MEMBER(plot_request, panels),
                                   JSON_MEMBER(plot_request, along),
                                   JSON_MEMBER_AS("xlabel", plot_request, x_label),
                                   JSON_MEMBER_AS("ylabel", plot_request, y_label),
                                   JSON_MEMBER(plot_request, title),
                                   JSON_MEMBER(plot_request, notes),
                                   {0}};
static const json_member TABLE[] = {JSON_MEMBER(table_request, by),
                                    JSON_MEMBER(table_request, title),
                                    JSON_MEMBER(table_request, notes),
                                    {0}};
static const json_member EXPRESSION[] = {
    JSON_MEMBER(labelled_expression, expression), JSON_MEMBER(labelled_expression, label), {0}};

machine_record *manifest_machine(const run_manifest *manifest, const char *id) {
    FOR_EACH(machine, manifest->machines) {
        if (same_text(machine->id, id)) {
            return machine;
        }
    }
    return NULL;
}

build_record *manifest_build(const run_manifest *manifest, const char *id) {
    FOR_EACH(build, manifest->builds) {
        if (same_text(build->id, id)) {
            return build;
        }
    }
    return NULL;
}

static expression_list take_expressions(json_t *object, const char *key, arena *memory) {
    expression_list terms = {0};
    FOR_EACH_ITEM(item, json_object_get(object, key)) {
        labelled_expression term;
        members_take(&term, EXPRESSION, item, memory);
        term.expression = or_empty(term.expression);
        APPEND(memory, terms, term);
    }
    json_object_del(object, key);
    return terms;
}

static void take_views(sweep_experiment *experiment, json_t *object, arena *memory) {
    const json_t *plots = json_object_get(object, "plots");
    FOR_EACH_KEY(name, plots) {
        json_t *stored = json_object_get(plots, name);
        const expression_list x = take_expressions(stored, "x", memory);
        plot_request plot = {.name = formatted(memory, "%s", name),
                             .x = x.count > 0 ? x.items[0] : (labelled_expression){"", NULL},
                             .has_by = has_key(stored, "by"),
                             .y = take_expressions(stored, "y", memory),
                             .map = take_expressions(stored, "map", memory),
                             .curves = take_expressions(stored, "curve", memory)};
        set_log_axes(&plot, json_string_value(json_object_get(stored, "log")));
        json_object_del(stored, "log");
        members_take(&plot, PLOT, stored, memory);
        plot.unknown_keys = keys_left_in(stored, memory);
        APPEND(memory, experiment->plots, plot);
    }
    const json_t *tables = json_object_get(object, "tables");
    FOR_EACH_KEY(name, tables) {
        json_t *stored = json_object_get(tables, name);
        table_request table = {.name = formatted(memory, "%s", name),
                               .has_by = has_key(stored, "by"),
                               .columns = take_expressions(stored, "columns", memory)};
        members_take(&table, TABLE, stored, memory);
        table.unknown_keys = keys_left_in(stored, memory);
        APPEND(memory, experiment->tables, table);
    }
    if (has_key(object, "times")) {
        experiment->times = flag_at(object, "times") ? TIMES_ALWAYS : TIMES_NEVER;
    }
    json_object_del(object, "times");
    json_object_del(object, "plots");
    json_object_del(object, "tables");
}

static const char *take_experiment(sweep_experiment *experiment, const char *name, json_t *object,
                                   arena *memory) {
    *experiment = (sweep_experiment){.bounds = take_expressions(object, "bound", memory)};
    members_take(experiment, EXPERIMENT, object, memory);
    experiment->command = or_empty(experiment->command);
    const json_t *points = json_object_get(object, "points");
    if (!json_is_array(points) || name[0] == '\0' || !same_text(experiment->name, name)) {
        return "an experiment has no name or no points";
    }
    FOR_EACH_ITEM(stored, points) {
        sweep_point point = {0};
        members_take(&point, POINT, stored, memory);
        point.unknown_keys = keys_left_in(stored, memory);
        if (point_fault(point.id, point.parameters) != NULL) {
            return point_fault(point.id, point.parameters);
        }
        if (point.repeats < 1 || point.repeats > MAX_REPEATS) {
            return "'repeats' is out of range";
        }
        if (has_key(stored, "expect")) {
            return "'expect' is not an object of strings";
        }
        APPEND(memory, experiment->points, point);
    }
    json_object_del(object, "points");
    take_views(experiment, object, memory);
    experiment->unknown_keys = keys_left_in(object, memory);
    return NULL;
}

const char *manifest_from_json(run_manifest *manifest, json_t *object, arena *memory) {
    const char *fault = schema_fault(object);
    const json_t *machines = json_object_get(object, "machines");
    FOR_EACH_KEY(id, machines) {
        machine_record machine = {.id = formatted(memory, "%s", id)};
        members_take(&machine, MACHINE, json_object_get(machines, id), memory);
        machine.unknown_keys = keys_left_in(json_object_get(machines, id), memory);
        APPEND(memory, manifest->machines, machine);
    }
    const json_t *builds = json_object_get(object, "builds");
    FOR_EACH_KEY(id, builds) {
        build_record build = {.id = formatted(memory, "%s", id)};
        members_take(&build, BUILD, json_object_get(builds, id), memory);
        build.unknown_keys = keys_left_in(json_object_get(builds, id), memory);
        APPEND(memory, manifest->builds, build);
    }
    const json_t *experiments = json_object_get(object, "experiments");
    FOR_EACH_KEY(name, experiments) {
        sweep_experiment experiment;
        if (fault != NULL || (fault = take_experiment(
                                  &experiment, name, json_object_get(experiments, name), memory))) {
            break;
        }
        APPEND(memory, manifest->experiments, experiment);
    }
    return fault;
}

static json_t *with_unknown_keys(json_t *object, json_t *unknown_keys) {
    json_object_update_missing(object, unknown_keys);
    return object;
}

json_t *machine_to_json(const machine_record *machine) {
    return with_unknown_keys(members_put(json_object(), machine, MACHINE), machine->unknown_keys);
}

json_t *build_to_json(const build_record *build) {
    return with_unknown_keys(members_put(json_object(), build, BUILD), build->unknown_keys);
}

json_t *point_to_json(const sweep_point *point) {
    return with_unknown_keys(members_put(json_object(), point, POINT), point->unknown_keys);
}

static void put_expressions(json_t *object, const char *key, expression_list terms) {
    FOR_EACH(term, terms) {
        json_array_append_new(member_at(object, key, json_array),
                              members_put(json_object(), term, EXPRESSION));
    }
}

json_t *experiment_to_json(const sweep_experiment *experiment) {
    json_t *object = members_put(json_object(), experiment, EXPERIMENT);
    put_expressions(object, "bound", experiment->bounds);
    if (experiment->times != TIMES_UNLESS_PLOTS) {
        json_object_set_new(object, "times", json_boolean(experiment->times == TIMES_ALWAYS));
    }
    FOR_EACH(plot, experiment->plots) {
        json_t *stored =
            member_at(member_at(object, "plots", json_object), plot->name, json_object);
        put_expressions(stored, "x", (expression_list){&plot->x, 1});
        json_object_set_new(stored, "log", json_string(log_axes_of(plot)));
        put_expressions(stored, "y", plot->y);
        put_expressions(stored, "map", plot->map);
        put_expressions(stored, "curve", plot->curves);
        with_unknown_keys(members_put(stored, plot, PLOT), plot->unknown_keys);
    }
    FOR_EACH(table, experiment->tables) {
        json_t *stored =
            member_at(member_at(object, "tables", json_object), table->name, json_object);
        put_expressions(stored, "columns", table->columns);
        with_unknown_keys(members_put(stored, table, TABLE), table->unknown_keys);
    }
    json_t *points = member_at(object, "points", json_array);
    FOR_EACH(point, experiment->points) {
        json_array_append_new(points, point_to_json(point));
    }
    return with_unknown_keys(object, experiment->unknown_keys);
}

json_t *manifest_to_json(const run_manifest *manifest) {
    json_t *machines = json_object();
    json_t *builds = json_object();
    json_t *experiments = json_object();
    FOR_EACH(machine, manifest->machines) {
        json_object_set_new(machines, machine->id, machine_to_json(machine));
    }
    FOR_EACH(build, manifest->builds) {
        json_object_set_new(builds, build->id, build_to_json(build));
    }
    FOR_EACH(experiment, manifest->experiments) {
        json_object_set_new(experiments, experiment->name, experiment_to_json(experiment));
    }
    return json_pack("{s:i, s:o, s:o, s:o}", "schema", RESULTS_SCHEMA, "machines", machines,
                     "builds", builds, "experiments", experiments);
}
