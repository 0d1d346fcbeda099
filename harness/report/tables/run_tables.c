/* Tables about a run as a whole. */
#include "harness/report/tables/tables.h"
#include "harness/store/record.h"

#include <fnmatch.h>

static void count_one(json_t *counts, const char *key) {
    json_object_set_new(counts, key, json_integer(whole_at(counts, key) + 1));
}

static json_t *tally_of(const json_t *experiment, const audit *checks) {
    json_t *counts = json_object();
    FOR_EACH_ITEM(point, json_object_get(experiment, "points")) {
        const json_t *outcome = audit_outcome(checks, point);
        const bool sound = text_is(outcome, "status", "ok");
        const json_int_t done = (json_int_t)json_object_size(json_object_get(outcome, "rows"));
        if (sound && flag_at(point, "untimed")) {
            continue;
        }
        count_one(counts, "points");
        count_one(counts, !sound                              ? text_at(outcome, "status")
                          : done < whole_at(point, "repeats") ? "unfinished"
                          : has_key(outcome, "check")         ? "checked"
                                                              : "unchecked");
    }
    return counts;
}

json_t *summary_table(const saved_run *run, const audit *checks, const char *pattern) {
    json_t *table = table_new("summary");
    json_t *tallies = json_object();
    json_t *occurring = json_pack("{s:i, s:i}", "points", 0, "checked", 0);
    FOR_EACH_KEY(name, run->experiments) {
        if (fnmatch(pattern, name, 0) == 0) {
            json_object_set_new(tallies, name,
                                tally_of(json_object_get(run->experiments, name), checks));
            json_object_update(occurring, json_object_get(tallies, name));
        }
    }
    FOR_EACH_KEY(name, tallies) {
        json_t *row = table_add_row(table);
        table_set(table, row, "experiment", json_printable(name));
        for (const char *const *key =
                 WORDS("points", "checked", "unchecked", "timeout", "memory", "unsupported",
                       "crashed", "wrong", "unfinished", "missing");
             *key != NULL; key++) {
            const json_int_t count = whole_at(json_object_get(tallies, name), *key);
            if (has_key(occurring, *key)) {
                table_set(table, row, *key,
                          count > 0 ? json_sprintf("%lld", count) : json_string(""));
            }
        }
    }
    json_decref(occurring);
    json_decref(tallies);
    return table;
}

static void add_fact(json_t *table, const char *name, json_t *text) {
    json_t *row = table_add_row(table);
    table_set(table, row, "Measured with", json_string(name));
    table_set(table, row, "", text);
}

json_t *machine_table(const saved_run *run) {
    json_t *table = table_new("machine");
    json_t *machines = provenance_ids(run->rows, "machine");
    json_t *builds = provenance_ids(run->rows, "build");
    FOR_EACH_ITEM(id, machines) {
        const json_t *it = json_object_get(run->machines, text_of(id));
        if (it != NULL) {
            add_fact(table, "Processor",
                     json_sprintf("%s; %lld CPUs, %s, %s", text_at(it, "cpu"), whole_at(it, "cpus"),
                                  text_at(it, "architecture"), text_at(it, "vector")));
            add_fact(
                table, "Memory",
                json_sprintf("%lld GiB; %s", whole_at(it, "memory_gib"), text_at(it, "caches")));
            add_fact(table, "System",
                     json_sprintf("%s, Linux %s", text_at(it, "system"), text_at(it, "kernel")));
            add_fact(table, "Date", json_string(text_at(it, "date")));
        }
    }
    FOR_EACH_ITEM(id, builds) {
        const json_t *it = json_object_get(run->builds, text_of(id));
        if (it != NULL) {
            add_fact(table, "Program",
                     json_sprintf("bisbench %s, commit %s; FLINT %s", text_at(it, "version"),
                                  text_at(it, "commit"), text_at(it, "flint")));
            add_fact(table, "Compiler",
                     json_sprintf("%s, %s", text_at(it, "compiler"), text_at(it, "flags")));
        }
    }
    if (json_array_size(machines) > 1 || json_array_size(builds) > 1) {
        extend_text(json_object_get(table, "caption"), " ",
                    "The results are mixed. Machines: %zu; builds: %zu.", json_array_size(machines),
                    json_array_size(builds));
    }
    json_decref(machines);
    json_decref(builds);
    return table;
}
