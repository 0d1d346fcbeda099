#include "harness/report/report.h"
#include "harness/commands/commands.h"
#include "harness/report/drawing/gnuplot.h"
#include "harness/report/tables/regions.h"
#include "harness/report/tables/tables.h"
#include "harness/store/verdict.h"
#include "harness/support/files.h"

static const option_spec output_option = {
    "output", OPTION_TEXT, "DIR", "where the report goes (default: report, in the first DIR)",
    .letter = 'o'};
static const option_spec formats_option = {
    "formats", OPTION_TEXT, "LIST", "of the figures, or none", .fallback = "png,pdf,svg,tikz"};
enum { STYLE_SCREEN, STYLE_PAPER };
static const char *const STYLES[] = {[STYLE_SCREEN] = "screen", [STYLE_PAPER] = "paper", NULL};
static const option_spec style_option = {
    "style",
    OPTION_CHOICE,
    "NAME",
    "paper: no titles, a column's width, and captions in files",
    .fallback = "screen",
    .choices = STYLES};
static const option_spec width_option = {
    "width", OPTION_TEXT, "LENGTH",
    .help = "of a paper's figures, in in, cm, mm or pt (default: 3.3in)"};
static const option_spec font_option = {"font", OPTION_TEXT, "FAMILY",
                                        .help = "for PNG, PDF and SVG; TikZ takes the document's"};
static const option_spec update_option = {
    "update", OPTION_TEXT, "FILE", .help = "only rewrite the marked tables of a Markdown file"};
static const option_spec check_option = {"check", OPTION_TEXT, "FILE",
                                         .help = "only exit 1 if --update would change the file"};

static void print_summary(const checked_run *results) {
    arena memory = {0};
    text_table summary = tabulate_summary(&memory, &results->run, &results->checks, "*");
    for (size_t row = 0; row < summary.rows.count; row++) {
        const char *best = largest_speedup(&memory, &results->sets[row]);
        if (best[0] != '\0') {
            table_set(&summary, row, "largest speed-up", best);
        }
    }
    print_terminal_table(stdout, &summary);
    arena_clear(&memory);
}

static void draw_report(const options *set, const checked_run *results, bis_context *context) {
    const file_path folder = option_given(set, &output_option)
                                 ? path_of("%s", option_text(set, &output_option))
                                 : path_in(set->operands[0], "report");
    const format_list formats = parse_formats(option_text(set, &formats_option), context);
    const figure_style style =
        parse_style(option_choice(set, &style_option) == STYLE_PAPER,
                    option_text(set, &width_option), option_text(set, &font_option), context);
    size_t figures = 0;
    context_apply_options(context, set);
    if (bis_status_of(context) == BIS_OK &&
        save_report(&figures, folder.text, results, formats, style, context) == BIS_OK) {
        print_summary(results);
        printf("\nPlots:  %s/figures (%zu)\nTables: %s/tables\nPage:   %s/index.html\n",
               folder.text, figures, folder.text, folder.text);
    }
}

static bis_status run_report(const options *set, bis_context *context) {
    if (set->operand_count == 0) {
        return bis_fail(context, BIS_INVALID, "report needs a folder, as in: bisbench %s",
                        report_command.example);
    }
    const bool updates = option_given(set, &update_option);
    if (updates && option_given(set, &check_option)) {
        return bis_fail(context, BIS_INVALID, "give --update or --check, not both");
    }
    checked_run results;
    if (checked_run_init(&results, set->operands, set->operand_count, context) == BIS_OK) {
        if (updates || option_given(set, &check_option)) {
            sync_regions(option_text(set, updates ? &update_option : &check_option), &results,
                         updates, context);
        } else {
            draw_report(set, &results, context);
        }
        fflush(stdout);
        warn_of_mixture(&results.run);
        const size_t gaps = count_gaps(NULL, &results.run, &results.checks);
        if (gaps > 0) {
            fprintf(stderr, "bisbench: warning: the run is unfinished at %zu points\n", gaps);
        }
        fail_on_bad_points(&results.run, &results.checks, context);
    }
    checked_run_clear(&results);
    return bis_status_of(context);
}

const command report_command = {
    .name = "report",
    .operands = "DIR...",
    .summary = "Make figures, tables and an HTML page from saved results",
    .example = "report results/local/quick",
    .own_options = OPTION_LIST(&output_option, &formats_option, &style_option, &width_option,
                               &font_option, &update_option, &check_option),
    .run_tool = run_report,
};
