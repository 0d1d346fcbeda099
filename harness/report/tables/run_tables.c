/* Tables about a run as a whole. */
#include "harness/report/tables/tables.h"

#include <inttypes.h>
#include <math.h>

enum { SUMMARY_COLUMNS = 10, ALWAYS_SHOWN = 2 };

typedef struct {
    struct {
        const char *heading;
        size_t count;
    } cells[SUMMARY_COLUMNS];
} summary_row;

static summary_row summary_row_of(const point_tally *tally) {
    return (summary_row){{{"points", tally->points},
                          {"checked", tally->checked},
                          {"unchecked", tally->unchecked},
                          {"timeout", tally->with_status[ROW_TIMEOUT]},
                          {"memory", tally->with_status[ROW_MEMORY]},
                          {"unsupported", tally->with_status[ROW_UNSUPPORTED]},
                          {"crashed", tally->with_status[ROW_CRASHED]},
                          {"wrong", tally->with_status[ROW_WRONG]},
                          {"unfinished", tally->unfinished},
                          {"missing", tally->with_status[ROW_MISSING]}}};
}

text_table tabulate_summary(arena *memory, const saved_run *run, const audit *checks,
                            const char *pattern) {
    text_table table = empty_table(memory, "summary");
    const tally_list tallies = tally_points(memory, run, checks, pattern);
    size_t totals[SUMMARY_COLUMNS] = {0};
    FOR_EACH(tally, tallies) {
        const summary_row counts = summary_row_of(tally);
        for (size_t i = 0; i < SUMMARY_COLUMNS; i++) {
            totals[i] += counts.cells[i].count;
        }
    }
    FOR_EACH(tally, tallies) {
        const summary_row counts = summary_row_of(tally);
        const size_t row = table_add_row(&table);
        table_set(&table, row, "experiment", printable(memory, tally->experiment));
        for (size_t i = 0; i < SUMMARY_COLUMNS; i++) {
            const size_t count = counts.cells[i].count;
            if (i < ALWAYS_SHOWN || totals[i] > 0) {
                table_set(&table, row, counts.cells[i].heading,
                          count > 0 ? formatted(memory, "%zu", count) : "");
            }
        }
    }
    return table;
}

static void add_fact(text_table *table, const char *name, const char *text) {
    const size_t row = table_add_row(table);
    table_set(table, row, "Measured with", name);
    table_set(table, row, "", text);
}

static void add_machine(text_table *table, const machine_record *it) {
    arena *memory = table->memory;
    const char *budget = isnan(it->memory_budget_gib)
                             ? ""
                             : formatted(memory, " (%.3g GiB allowed)", it->memory_budget_gib);
    add_fact(table, "Processor",
             formatted(memory, "%s; %" PRId64 " CPUs, %s, %s", or_empty(it->cpu), it->cpus,
                       or_empty(it->architecture), or_empty(it->vector)));
    add_fact(
        table, "Memory",
        formatted(memory, "%" PRId64 " GiB%s; %s", it->memory_gib, budget, or_empty(it->caches)));
    add_fact(table, "System",
             formatted(memory, "%s, Linux %s", or_empty(it->system), or_empty(it->kernel)));
    add_fact(table, "Date", or_empty(it->date));
}

static void add_build(text_table *table, const build_record *it) {
    add_fact(table, "Program",
             formatted(table->memory, "bisbench %s, commit %s; FLINT %s", or_empty(it->version),
                       or_empty(it->commit), or_empty(it->flint)));
    add_fact(table, "Compiler",
             formatted(table->memory, "%s, %s", or_empty(it->compiler), or_empty(it->flags)));
}

text_table tabulate_machine(arena *memory, const saved_run *run) {
    text_table table = empty_table(memory, "machine");
    const text_list machines = machine_ids(memory, run->rows);
    const text_list builds = build_ids(memory, run->rows);
    FOR_EACH(id, machines) {
        if (manifest_machine(&run->manifest, *id) != NULL) {
            add_machine(&table, manifest_machine(&run->manifest, *id));
        }
    }
    FOR_EACH(id, builds) {
        if (manifest_build(&run->manifest, *id) != NULL) {
            add_build(&table, manifest_build(&run->manifest, *id));
        }
    }
    if (machines.count > 1 || builds.count > 1) {
        table_note(&table, formatted(memory, "The results are mixed. Machines: %zu; builds: %zu.",
                                     machines.count, builds.count));
    }
    return table;
}
