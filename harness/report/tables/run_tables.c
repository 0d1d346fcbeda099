/* Tables about a run as a whole. */
#include "harness/report/tables/tables.h"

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
                          {"timeout", tally->with_status[POINT_TIMEOUT]},
                          {"memory", tally->with_status[POINT_OUT_OF_MEMORY]},
                          {"unsupported", tally->with_status[POINT_UNSUPPORTED]},
                          {"crashed", tally->with_status[POINT_CRASHED]},
                          {"wrong", tally->with_status[POINT_WRONG]},
                          {"unfinished", tally->unfinished},
                          {"missing", tally->with_status[POINT_MISSING]}}};
}

text_table tabulate_summary(pool *memory, const saved_run *run, const audit *checks,
                            const char *pattern) {
    text_table table = empty_table(memory, "summary");
    const tally_list tallies = tally_points(memory, run, checks, pattern);
    size_t totals[SUMMARY_COLUMNS] = {0};
    FOR_EACH(const point_tally, tally, tallies) {
        const summary_row counts = summary_row_of(tally);
        for (size_t i = 0; i < SUMMARY_COLUMNS; i++) {
            totals[i] += counts.cells[i].count;
        }
    }
    FOR_EACH(const point_tally, tally, tallies) {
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

text_table tabulate_machine(pool *memory, const saved_run *run) {
    text_table table = empty_table(memory, "machine");
    const run_origins origins = read_origins(memory, run);
    FOR_EACH(const machine_description, it, origins.machines) {
        add_fact(&table, "Processor",
                 formatted(memory, "%s; %lld CPUs, %s, %s", it->cpu, it->cpus, it->architecture,
                           it->vector));
        add_fact(&table, "Memory", formatted(memory, "%lld GiB; %s", it->memory_gib, it->caches));
        add_fact(&table, "System", formatted(memory, "%s, Linux %s", it->system, it->kernel));
        add_fact(&table, "Date", it->date);
    }
    FOR_EACH(const build_description, it, origins.builds) {
        add_fact(&table, "Program",
                 formatted(memory, "bisbench %s, commit %s; FLINT %s", it->version, it->commit,
                           it->flint));
        add_fact(&table, "Compiler", formatted(memory, "%s, %s", it->compiler, it->flags));
    }
    if (origins.machine_count > 1 || origins.build_count > 1) {
        table_note(&table, formatted(memory, "The results are mixed. Machines: %zu; builds: %zu.",
                                     origins.machine_count, origins.build_count));
    }
    return table;
}
