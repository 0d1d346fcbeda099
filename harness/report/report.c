#include "harness/report/report.h"

#include "harness/report/escape.h"
#include "harness/report/figures/figure.h"
#include "harness/report/figures/gnuplot.h"
#include "harness/report/figures/script.h"
#include "harness/report/page.h"
#include "harness/report/tables/tables.h"
#include "harness/support/files.h"

typedef struct {
    file_path figures, tables;
    json_t *figure_names, *table_names, *anchors; /* taken so far */
    bis_context *context;
} reporter;

/* Two of a user's names can have one slug. */
static const char *claim_name(json_t *taken, const char *first, const char *second) {
    const slug base = slug_of(path_of("%s %s", first, second).text);
    file_path name = path_of("%s", base.text);
    for (unsigned copy = 2; has_text(taken, name.text); copy++) {
        name = path_of("%s-%u", base.text, copy);
    }
    add_text(taken, name.text);
    return text_of(json_array_get(taken, json_array_size(taken) - 1));
}

static void add_table(reporter *state, json_t *holder, json_t *table) {
    if (!table_is_empty(table)) {
        const char *name =
            claim_name(state->table_names, text_at(holder, "name"), text_at(table, "name"));
        const char *folder = state->tables.text;
        file_write(path_of("%s/%s.csv", folder, name).text, print_csv_table, table, state->context);
        file_write(path_of("%s/%s.md", folder, name).text, print_markdown_table, table,
                   state->context);
        file_write(path_of("%s/%s.tex", folder, name).text, print_latex_table, table,
                   state->context);
        json_object_set_new(table, "file", json_string(name));
        json_array_append(member_at(holder, "tables", json_array), table);
    }
    json_decref(table);
}

static void add_tables(reporter *state, json_t *entry, const dataset *set) {
    FOR_EACH_KEY(name, json_object_get(set->experiment, "tables")) {
        add_table(state, entry, results_table(set, name));
    }
    add_table(state, entry, times_table(set));
    json_t *threads = table_new("threads");
    if (has_text(set->axes, "threads")) {
        add_threads_rows(threads, set, false);
    }
    add_table(state, entry, threads);
    json_t *fits = table_new("fits");
    add_fit_rows(fits, set, false);
    add_table(state, entry, fits);
    add_table(state, entry, memory_table(set));
    json_t *points = points_table(set);
    const char *name = claim_name(state->table_names, set->name, "points");
    file_write(path_of("%s/%s.csv", state->tables.text, name).text, print_csv_table, points,
               state->context);
    json_object_set_new(entry, "points", json_string(name));
    json_decref(points);
}

/* A figure of many panels goes on several pages. */
static void add_figure(reporter *state, json_t *entry, const char *name, json_t *figure) {
    json_t *pages = json_array();
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        if (panel_place % panels_per_page(figure) == 0) {
            json_t *page = json_copy(figure);
            json_object_set_new(page, "panels", json_array());
            json_array_append_new(pages, page);
        }
        json_array_append(
            json_object_get(json_array_get(pages, json_array_size(pages) - 1), "panels"), panel);
    }
    FOR_EACH_ITEM(page, pages) {
        const char *file = claim_name(state->figure_names, text_at(entry, "name"), name);
        json_object_set_new(page, "file", json_string(file));
        write_figure(state->figures.text, file, page, state->context);
    }
    json_array_extend(member_at(entry, "figures", json_array), pages);
    json_decref(pages);
}

static json_t *report_on(reporter *state, const dataset *set) {
    json_t *entry =
        json_pack("{s:s, s:s, s:s, s:s}", "name", set->name, "file",
                  claim_name(state->anchors, set->name, ""), "title",
                  text_at(set->experiment, "title"), "notes", text_at(set->experiment, "notes"));
    json_t *figures = figures_of(set);
    FOR_EACH_KEY(name, figures) {
        add_figure(state, entry, name, json_object_get(figures, name));
    }
    json_decref(figures);
    add_tables(state, entry, set);
    return entry;
}

bis_status write_report(size_t *figure_count, const char *folder, const checked_run *results,
                        json_t *formats, bis_context *context) {
    reporter state = {path_in(folder, "figures"),
                      path_in(folder, "tables"),
                      json_array(),
                      json_array(),
                      json_array(),
                      context};
    json_t *contents = json_pack("{s:O, s:[]}", "formats", formats, "experiments");
    if (folder_make(state.figures.text, context) == BIS_OK &&
        folder_make(state.tables.text, context) == BIS_OK) {
        add_table(&state, contents, machine_table(&results->run));
        add_table(&state, contents, summary_table(&results->run, &results->checks, "*"));
    }
    for (size_t i = 0; i < results->count && bis_status_of(context) == BIS_OK; i++) {
        json_array_append_new(json_object_get(contents, "experiments"),
                              report_on(&state, &results->sets[i]));
    }
    file_write(path_in(folder, "index.html").text, print_page, contents, context);
    if (bis_status_of(context) == BIS_OK) {
        draw_figures(state.figures.text, state.figure_names, formats, context);
    }
    *figure_count = json_array_size(state.figure_names);
    json_decref(contents);
    json_decref(state.figure_names);
    json_decref(state.table_names);
    json_decref(state.anchors);
    return bis_status_of(context);
}
