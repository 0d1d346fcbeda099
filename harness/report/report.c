#include "harness/report/report.h"

#include "harness/report/drawing/caption.h"
#include "harness/report/drawing/script.h"
#include "harness/report/drawing/sizing.h"
#include "harness/report/escape.h"
#include "harness/report/figures/choice.h"
#include "harness/report/findings.h"
#include "harness/report/page.h"
#include "harness/report/saving.h"
#include "harness/report/tables/tables.h"
#include "harness/support/files.h"

typedef struct {
    arena *memory;
    file_path figures, tables;
    text_list figure_names, table_names, anchors; /* taken so far */
    figure_style style;
    bis_context *context;
} reporter;

/* Two of a user's names can have one slug. */
static const char *claim_name(arena *memory, text_list *taken, const char *first,
                              const char *second) {
    const slug base = slug_of(path_of("%s %s", first, second).text);
    const char *name = formatted(memory, "%s", base.text);
    for (unsigned copy = 2; is_listed(*taken, name); copy++) {
        name = formatted(memory, "%s-%u", base.text, copy);
    }
    APPEND(memory, *taken, name);
    return name;
}

static void save_table(reporter *state, const saved_table *saved, const char *ending,
                       void (*print)(FILE *, const text_table *)) {
    const file_path path = path_of("%s/%s.%s", state->tables.text, saved->file, ending);
    output_file file;
    if (start_saving(&file, path.text, state->context)) {
        print(file.stream, &saved->table);
    }
    finish_saving(&file, state->context);
}

static void add_table(reporter *state, saved_table_list *list, const char *owner,
                      text_table table) {
    if (table.rows.count > 0) {
        const saved_table saved = {
            claim_name(state->memory, &state->table_names, owner, table.name), table};
        save_table(state, &saved, "csv", print_csv_table);
        save_table(state, &saved, "md", print_markdown_table);
        save_table(state, &saved, "tex", print_latex_table);
        APPEND(state->memory, *list, saved);
    }
}

static void add_tables(reporter *state, page_section *section) {
    arena *memory = state->memory;
    const dataset *set = section->set;
    FOR_EACH(request, set->tables) {
        add_table(state, &section->tables, set->name, tabulate_results(memory, set, request->name));
    }
    add_table(state, &section->tables, set->name, tabulate_times(memory, set));
    add_table(state, &section->tables, set->name,
              tabulate_defaults(memory, (dataset_selection){&set, 1}));
    text_table threads = empty_table(memory, "threads");
    if (is_listed(set->axes, "threads")) {
        add_threads_rows(&threads, set, false);
    }
    add_table(state, &section->tables, set->name, threads);
    text_table fits = empty_table(memory, "fits");
    add_fit_rows(&fits, set, false);
    add_table(state, &section->tables, set->name, fits);
    add_table(state, &section->tables, set->name, tabulate_memory(memory, set));
    section->points_file = claim_name(memory, &state->table_names, set->name, "points");
    save_table(state, &(saved_table){section->points_file, tabulate_points(memory, set)}, "csv",
               print_csv_table);
}

/* A figure of many panels goes on several pages. */
static void add_figure(reporter *state, page_section *section, const figure *whole) {
    const size_t most = panels_per_page(whole, state->style);
    for (size_t first = 0; first < whole->panels.count; first += most) {
        const size_t left = whole->panels.count - first;
        figure page = *whole;
        page.panels.items += first;
        page.panels.count = left < most ? left : most;
        const char *file =
            claim_name(state->memory, &state->figure_names, section->set->name, whole->name);
        write_figure(state->figures.text, file, &page, state->style, state->context);
        if (state->style.for_paper) {
            write_caption(state->figures.text, file, &page, state->context);
        }
        APPEND(state->memory, section->figures, (saved_figure){file, whole});
    }
}

static page_section report_on(reporter *state, const dataset *set) {
    page_section section = {.set = set,
                            .anchor = claim_name(state->memory, &state->anchors, set->name, "")};
    const figure_list figures = choose_figures(state->memory, set);
    section.finding = speed_finding(state->memory, set);
    FOR_EACH(whole, figures) {
        section.finding =
            joined(state->memory, section.finding, " ", map_finding(state->memory, whole));
        add_figure(state, &section, whole);
    }
    add_tables(state, &section);
    return section;
}

bis_status save_report(size_t *figure_count, const char *folder, const checked_run *results,
                       format_list formats, figure_style style, bis_context *context) {
    arena memory = {0};
    reporter state = {.memory = &memory,
                      .figures = path_in(folder, "figures"),
                      .tables = path_in(folder, "tables"),
                      .style = style,
                      .context = context};
    page_contents contents = {.formats = formats,
                              .has_caption_files = style.for_paper,
                              .checks = checks_finding(&memory, &results->run, &results->checks)};
    if (folder_make(state.figures.text, context) == BIS_OK &&
        folder_make(state.tables.text, context) == BIS_OK) {
        add_table(&state, &contents.tables, "", tabulate_machine(&memory, &results->run));
        add_table(&state, &contents.tables, "",
                  tabulate_summary(&memory, &results->run, &results->checks, "*"));
    }
    for (size_t i = 0; i < results->count && bis_status_of(context) == BIS_OK; i++) {
        APPEND(&memory, contents.sections, report_on(&state, &results->sets[i]));
    }
    if (bis_status_of(context) == BIS_OK && state.figure_names.count > 0) {
        contents.formats = drawable_formats(state.figures.text, formats);
    }
    const file_path index = path_in(folder, "index.html");
    output_file page;
    if (start_saving(&page, index.text, context)) {
        print_page(page.stream, &contents);
    }
    if (finish_saving(&page, context) == BIS_OK && contents.formats.count > 0) {
        draw_figures(state.figures.text, state.figure_names, contents.formats, context);
    } else if (bis_status_of(context) == BIS_OK && formats.count > 0) {
        bis_fail(context, BIS_IO_ERROR,
                 "gnuplot can draw none of these formats; the tables and scripts are in %s",
                 folder);
    }
    *figure_count = state.figure_names.count;
    arena_clear(&memory);
    return bis_status_of(context);
}
