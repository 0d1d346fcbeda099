#include "harness/report/tables/table.h"

#include "harness/report/escape.h"

#include <ctype.h>
#include <string.h>

json_t *table_new(const char *name) {
    return json_pack("{s:s, s:s, s:[], s:[]}", "name", name, "caption", "", "columns", "rows");
}

json_t *table_add_row(json_t *table) {
    json_t *row = json_array();
    json_array_append_new(json_object_get(table, "rows"), row);
    return row;
}

void table_set(json_t *table, json_t *row, const char *column, json_t *text) {
    json_t *columns = json_object_get(table, "columns");
    add_text(columns, column);
    const size_t place = place_of_text(columns, column);
    while (row != NULL && json_array_size(row) <= place) {
        json_array_append_new(row, json_string(""));
    }
    json_array_set_new(row, place, text);
}

bool table_is_empty(const json_t *table) {
    return json_array_size(json_object_get(table, "rows")) == 0;
}

/* Line 0 is the heading. */
static const char *cell(const json_t *table, size_t line, size_t column) {
    const json_t *row = line == 0 ? json_object_get(table, "columns")
                                  : json_array_get(json_object_get(table, "rows"), line - 1);
    return text_of(json_array_get(row, column));
}

static size_t line_count(const json_t *table) {
    return 1 + json_array_size(json_object_get(table, "rows"));
}

static size_t column_count(const json_t *table) {
    return json_array_size(json_object_get(table, "columns"));
}

/* Such a column is set flush right. */
static bool is_numeric(const json_t *table, size_t column) {
    size_t numbers = 0;
    size_t phrases = 0;
    for (size_t line = 1; line < line_count(table); line++) {
        const char *text = cell(table, line, column);
        const bool is_number = isdigit((unsigned char)text[strspn(text, "-> ")]) != 0;
        numbers += is_number;
        phrases += !is_number && strlen(text) > strlen("out of memory");
    }
    return numbers > 0 && phrases == 0;
}

void print_plain_table(FILE *stream, const json_t *table) {
    json_t *widths = json_array(); /* negative for a column set flush left */
    for (size_t column = 0; column < column_count(table); column++) {
        int widest = 0;
        for (size_t line = 0; line < line_count(table); line++) {
            const int width = count_characters(cell(table, line, column));
            widest = width > widest ? width : widest;
        }
        json_array_append_new(widths, json_integer(is_numeric(table, column) ? widest : -widest));
    }
    for (size_t line = 0; line < line_count(table); line++) {
        int owed = 0;
        FOR_EACH_ITEM(item, widths) {
            const int width = (int)json_integer_value(item);
            const char *text = cell(table, line, item_place);
            owed += width > 0 ? width - count_characters(text) : 0;
            if (text[0] != '\0') {
                fprintf(stream, "%*s%s", owed, "", text);
                owed = 0;
            }
            owed += 2 + (width < 0 ? -width - count_characters(text) : 0);
        }
        fputc('\n', stream);
    }
    json_decref(widths);
}

static void print_line(FILE *stream, const json_t *table, size_t line, text_printer print,
                       const char *opening, const char *between, const char *closing) {
    for (size_t column = 0; column < column_count(table); column++) {
        fputs(column == 0 ? opening : between, stream);
        print(stream, cell(table, line, column));
    }
    fputs(closing, stream);
}

void print_markdown_table(FILE *stream, const json_t *table) {
    print_line(stream, table, 0, print_markdown_text, "| ", " | ", " |\n|");
    for (size_t column = 0; column < column_count(table); column++) {
        fputs(is_numeric(table, column) ? "--:|" : "---|", stream);
    }
    fputc('\n', stream);
    for (size_t line = 1; line < line_count(table); line++) {
        print_line(stream, table, line, print_markdown_text, "| ", " | ", " |\n");
    }
    if (!text_is(table, "caption", "")) {
        fputs("\n*", stream);
        print_markdown_text(stream, text_at(table, "caption"));
        fputs("*\n", stream);
    }
}

void print_csv_table(FILE *stream, const json_t *table) {
    for (size_t line = 0; line < line_count(table); line++) {
        print_line(stream, table, line, print_csv_field, "", ",", "\n");
    }
}

void print_latex_table(FILE *stream, const json_t *table) {
    fputs("% Needs \\usepackage{booktabs}.\n% ", stream);
    print_tex_text(stream, text_at(table, "caption"));
    fputs("\n\\begin{tabular}{", stream);
    for (size_t column = 0; column < column_count(table); column++) {
        fputc(is_numeric(table, column) ? 'r' : 'l', stream);
    }
    fputs("}\n\\toprule\n", stream);
    for (size_t line = 0; line < line_count(table); line++) {
        print_line(stream, table, line, print_tex_text, "", " & ",
                   line == 0 ? " \\\\\n\\midrule\n" : " \\\\\n");
    }
    fputs("\\bottomrule\n\\end{tabular}\n", stream);
}

void print_html_table(FILE *stream, const json_t *table) {
    fputs("<table>\n", stream);
    for (size_t line = 0; line < line_count(table); line++) {
        const char *tag = line == 0 ? "th" : "td";
        fputs("<tr>", stream);
        for (size_t column = 0; column < column_count(table); column++) {
            fprintf(stream, "<%s%s>", tag, is_numeric(table, column) ? " class=\"n\"" : "");
            print_html_text(stream, cell(table, line, column));
            fprintf(stream, "</%s>", tag);
        }
        fputs("</tr>\n", stream);
    }
    fputs("</table>\n", stream);
}
