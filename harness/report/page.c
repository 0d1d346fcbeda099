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
    "h1 { margin-bottom: 0; } p { max-width: 50rem; } .finding { font-weight: 600; }\n"
    "nav { display: grid; gap: 1.2rem;\n"
    "      grid-template-columns: repeat(auto-fill, minmax(min(28rem, 100%), 1fr)); }\n"
    "nav a { color: inherit; border: 1px solid #ddd; border-radius: 6px; padding: .8rem 1rem; }\n"
    "nav a:hover { text-decoration: none; border-color: #0063a0; }\n"
    "nav img { display: block; width: 100%; height: 22rem; object-fit: contain; }\n"
    "nav b { display: block; color: #0063a0; }\n"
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

static void print_link(FILE *page, const char *folder, const char *file, const char *ending) {
    fprintf(page, " <a href=\"%s/%s.%s\">%s</a>", folder, file, ending, ending);
}

static void print_tables(FILE *page, saved_table_list tables) {
    enum { MOST_ROWS_UNFOLDED = 40 };
    FOR_EACH(saved, tables) {
        const text_table *table = &saved->table;
        const bool folded =
            table->rows.count > MOST_ROWS_UNFOLDED || same_text(table->name, "memory");
        fputs(folded ? "<details>" : "<details open>", page);
        print_between(page, "<summary>", table->title[0] != '\0' ? table->title : table->name,
                      "</summary>\n");
        print_html_table(page, table);
        fputs("<p class=\"caption\">", page);
        print_html_text(page, table->caption);
        for (const char *const *ending = WORDS("csv", "md", "tex"); *ending != NULL; ending++) {
            print_link(page, "tables", saved->file, *ending);
        }
        fputs("</p></details>\n", page);
    }
}

static void print_image(FILE *page, const saved_figure *saved, const format_list *formats) {
    if (has_format(formats, FIGURE_SVG) || has_format(formats, FIGURE_PNG)) {
        fprintf(page, "<img src=\"figures/%s.%s\" alt=\"", saved->file,
                has_format(formats, FIGURE_SVG) ? "svg" : "png");
        print_html_text(page, saved->shown->title);
        fputs("\">", page);
    }
}

static void print_figure(FILE *page, const saved_figure *saved, const page_contents *contents) {
    const format_list *formats = &contents->formats;
    fputs("<figure>", page);
    print_image(page, saved, formats);
    fputs("<figcaption>", page);
    print_between(page, "<b>", contents->has_caption_files ? saved->shown->title : "", "</b> ");
    print_between(page, "", saved->shown->notes, " ");
    print_html_text(page, saved->shown->caption);
    for (size_t i = 0; i < formats->count; i++) {
        print_link(page, "figures", saved->file, format_ending(formats->items[i]));
    }
    print_link(page, "figures", saved->file, "dat");
    print_link(page, "figures", saved->file, "gp");
    if (contents->has_caption_files) {
        print_link(page, "figures", saved->file, "caption.txt");
        print_link(page, "figures", saved->file, "caption.tex");
    }
    fputs("</figcaption></figure>\n", page);
}

static bool is_titled(const dataset *set) {
    return set->title != NULL && set->title[0] != '\0';
}

static void print_section(FILE *page, const page_section *section, const page_contents *contents) {
    const dataset *set = section->set;
    const bool titled = is_titled(set);
    fprintf(page, "<h2 id=\"%s\">", section->anchor);
    print_html_text(page, titled ? set->title : set->name);
    print_between(page, "<small>", titled ? set->name : "", "</small>");
    fputs("</h2>\n", page);
    print_between(page, "<p class=\"finding\">", section->finding, "</p>\n");
    print_between(page, "<p>", set->notes, "</p>\n");
    fputs("<div class=\"figures\">\n", page);
    FOR_EACH(saved, section->figures) {
        print_figure(page, saved, contents);
    }
    fputs("</div>\n", page);
    print_tables(page, section->tables);
    fprintf(page, "<p class=\"caption\"><a href=\"tables/%s.csv\">Every point, as CSV</a></p>\n",
            section->points_file);
}

/* What says most comes first. */
typedef enum { LETTERED_MAP, MAP, OWN_FIGURE, FIGURE_OF_TIME, NO_FIGURE, RANK_COUNT } section_rank;

static section_rank rank_of(const page_section *section) {
    if (section->figures.count == 0) {
        return NO_FIGURE;
    }
    const figure *first = section->figures.items[0].shown;
    return first->letters.count > 0        ? LETTERED_MAP
           : first->is_map                 ? MAP
           : section->set->plots.count > 0 ? OWN_FIGURE
                                           : FIGURE_OF_TIME;
}

static void print_card(FILE *page, const page_section *section, const format_list *formats) {
    const dataset *set = section->set;
    fprintf(page, "<a href=\"#%s\">", section->anchor);
    const char *title = is_titled(set) ? set->title : set->name;
    print_between(page, "<b>",
                  section->figures.count > 0 ? section->figures.items[0].shown->title : title,
                  "</b>");
    if (section->figures.count > 0) {
        print_image(page, section->figures.items, formats);
    }
    print_html_text(page, section->finding[0] != '\0' ? section->finding : set->notes);
    fputs("</a>\n", page);
}

static void print_overview(FILE *page, const page_contents *contents) {
    fputs("<nav>\n", page);
    for (section_rank rank = LETTERED_MAP; rank < RANK_COUNT; rank++) {
        FOR_EACH(section, contents->sections) {
            if (rank_of(section) == rank) {
                print_card(page, section, &contents->formats);
            }
        }
    }
    fputs("</nav>\n", page);
}

void print_page(FILE *page, const page_contents *contents) {
    fputs(HEAD, page);
    print_between(page, "<p>", contents->checks, " <a href=\"#the_run\">Details</a></p>\n");
    if (contents->sections.count > 1) {
        print_overview(page, contents);
    }
    FOR_EACH(section, contents->sections) {
        print_section(page, section, contents);
    }
    /* No section's anchor has an underscore. */
    fputs("<h2 id=\"the_run\">The machine and the checks</h2>\n", page);
    print_tables(page, contents->tables);
    fputs("</html>\n", page);
}
