#include "harness/report/tables/json_bridge.h"

#include "harness/report/figures/choice.h"
#include "harness/report/tables/tables.h"

#include <stdlib.h>

/* Clears the table's pool. */
static json_t *printed(text_table table) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream != NULL) {
        print_terminal_table(stream, &table);
        fclose(stream);
    }
    json_t *string = json_stringn_nocheck(text, size);
    free(text);
    pool_clear(table.memory);
    return string;
}

json_t *summary_table(const saved_run *run, const audit *checks, const char *pattern) {
    return printed(tabulate_summary(&(pool){0}, run, checks, pattern));
}

json_t *machine_table(const saved_run *run) {
    return printed(tabulate_machine(&(pool){0}, run));
}

json_t *times_table(const dataset *set) {
    return printed(tabulate_times(&(pool){0}, set));
}

json_t *results_table(const dataset *set, const char *name) {
    return printed(tabulate_results(&(pool){0}, set, name));
}

json_t *points_table(const dataset *set) {
    return printed(tabulate_points(&(pool){0}, set));
}

json_t *figures_of(const dataset *set) {
    pool memory = {0};
    const size_t count = choose_figures(&memory, set).count;
    pool_clear(&memory);
    return json_integer((json_int_t)count);
}

void print_plain_table(FILE *stream, const json_t *table) {
    fputs(text_of(table), stream);
}
