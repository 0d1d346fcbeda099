#include "harness/report/page.h"

#include "harness/report/escape.h"

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>bisbench report</title>\n<style>\n"
    "body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff;\n"
    "       max-width: 76rem; margin: 2rem auto; padding: 0 1.5rem; }\n"
    "h2 { margin: 3rem 0 .5rem; padding-top: 1rem; border-top: 1px solid #ddd; }\n"
    "h2 small { font-weight: normal; font-size: 14px; color: #666; margin-left: .5rem; }\n"
    "a { color: #0063a0; text-decoration: none; } a:hover { text-decoration: underline; }\n"
    "nav { columns: 15rem; } nav a { display: block; } p { max-width: 50rem; }\n"
    ".figures { display: flex; flex-wrap: wrap; gap: 1rem 2rem; align-items: flex-start; }\n"
    "figure { margin: 0; max-width: 100%; } img { max-width: 100%; }\n"
    "figcaption { width: 0; min-width: 100%; }\n"
    "figcaption, .caption { font-size: 13px; color: #555; }\n"
    "details { margin: .8rem 0; overflow-x: auto; } summary { cursor: pointer; font-weight: 600; "
    "}\n"
    "table { border-collapse: collapse; margin-top: .5rem; font-size: 14px;\n"
    "        font-variant-numeric: tabular-nums; border-block: 1.5px solid #333; }\n"
    "th { border-bottom: 1px solid #888; } tr:nth-child(2n+3) { background: #f5f6f7; }\n"
    "th, td { padding: .15rem .7rem; text-align: left; }\n"
    ".n { text-align: right; white-space: nowrap; }\n"
    "</style>\n<h1>bisbench report</h1>\n";

static void print_between(FILE *page, const char *opening, const char *text, const char *closing) {
    if (text[0] != '\0') {
        fputs(opening, page);
        print_html_text(page, text);
        fputs(closing, page);
    }
}

static void print_link(FILE *page, const char *folder, const json_t *item, const char *ending) {
    fprintf(page, " <a href=\"%s/%s.%s\">%s</a>", folder, text_at(item, "file"), ending, ending);
}

static void print_tables(FILE *page, const json_t *tables) {
    enum { MOST_ROWS_UNFOLDED = 40 };
    FOR_EACH_ITEM(table, tables) {
        const bool folded = json_array_size(json_object_get(table, "rows")) > MOST_ROWS_UNFOLDED ||
                            text_is(table, "name", "memory");
        fputs(folded ? "<details>" : "<details open>", page);
        print_between(page, "<summary>",
                      text_at(table, text_is(table, "title", "") ? "name" : "title"),
                      "</summary>\n");
        print_html_table(page, table);
        fputs("<p class=\"caption\">", page);
        print_html_text(page, text_at(table, "caption"));
        for (const char *const *ending = WORDS("csv", "md", "tex"); *ending != NULL; ending++) {
            print_link(page, "tables", table, *ending);
        }
        fputs("</p></details>\n", page);
    }
}

static void print_figure(FILE *page, const json_t *figure, const json_t *formats) {
    fputs("<figure>", page);
    if (has_text(formats, "svg") || has_text(formats, "png")) {
        fprintf(page, "<img src=\"figures/%s.%s\" alt=\"", text_at(figure, "file"),
                has_text(formats, "svg") ? "svg" : "png");
        print_html_text(page, text_at(figure, "title"));
        fputs("\">", page);
    }
    fputs("<figcaption>", page);
    print_between(page, "", text_at(figure, "notes"), " ");
    print_html_text(page, text_at(figure, "caption"));
    FOR_EACH_ITEM(ending, formats) {
        print_link(page, "figures", figure, text_of(ending));
    }
    print_link(page, "figures", figure, "dat");
    print_link(page, "figures", figure, "gp");
    fputs("</figcaption></figure>\n", page);
}

void print_page(FILE *page, const json_t *contents) {
    const json_t *experiments = json_object_get(contents, "experiments");
    fputs(HEAD, page);
    fputs("<nav>\n", page);
    FOR_EACH_ITEM(experiment, experiments) {
        fprintf(page, "<a href=\"#%s\">", text_at(experiment, "file"));
        print_between(page, "", text_at(experiment, "name"), "</a>\n");
    }
    fputs("</nav>\n", page);
    print_tables(page, json_object_get(contents, "tables"));
    FOR_EACH_ITEM(experiment, experiments) {
        const bool titled = !text_is(experiment, "title", "");
        fprintf(page, "<h2 id=\"%s\">", text_at(experiment, "file"));
        print_html_text(page, text_at(experiment, titled ? "title" : "name"));
        print_between(page, "<small>", titled ? text_at(experiment, "name") : "", "</small>");
        fputs("</h2>\n", page);
        print_between(page, "<p>", text_at(experiment, "notes"), "</p>\n");
        fputs("<div class=\"figures\">\n", page);
        FOR_EACH_ITEM(figure, json_object_get(experiment, "figures")) {
            print_figure(page, figure, json_object_get(contents, "formats"));
        }
        fputs("</div>\n", page);
        print_tables(page, json_object_get(experiment, "tables"));
        fprintf(page,
                "<p class=\"caption\"><a href=\"tables/%s.csv\">Every point, as CSV</a></p>\n",
                text_at(experiment, "points"));
    }
    fputs("</html>\n", page);
}
