#include "harness/report/tables/table.h"

#include "harness/report/escape.h"

#include <ctype.h>
#include <string.h>

text_table empty_table(arena *memory, const char *name) {
    return (text_table){.memory = memory, .name = name, .title = "", .caption = ""};
}

size_t table_add_row(text_table *table) {
    APPEND(table->memory, table->rows, (text_list){0});
    return table->rows.count - 1;
}

void table_set(text_table *table, size_t row, const char *column, const char *text) {
    const size_t place = list_once(table->memory, &table->columns, column);
    text_list *cells = &table->rows.items[row];
    while (cells->count <= place) {
        APPEND(table->memory, *cells, "");
    }
    cells->items[place] = text;
}

void table_note(text_table *table, const char *sentence) {
    if (strstr(table->caption, sentence) == NULL) {
        table->caption = joined(table->memory, table->caption, " ", sentence);
    }
}

/* Line 0 is the heading. */
static const char *cell(const text_table *table, size_t line, size_t column) {
    const text_list *cells = line == 0 ? &table->columns : &table->rows.items[line - 1];
    return column < cells->count ? cells->items[column] : "";
}

static size_t line_count(const text_table *table) {
    return 1 + table->rows.count;
}

/* Such a column is set flush right. */
static bool is_numeric(const text_table *table, size_t column) {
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

void print_terminal_table(FILE *stream, const text_table *table) {
    /* Negative for a column set flush left. */
    int *widths = arena_allocate(table->memory, table->columns.count, sizeof *widths);
    for (size_t column = 0; column < table->columns.count; column++) {
        int widest = 0;
        for (size_t line = 0; line < line_count(table); line++) {
            const int width = count_characters(cell(table, line, column));
            widest = width > widest ? width : widest;
        }
        widths[column] = is_numeric(table, column) ? widest : -widest;
    }
    for (size_t line = 0; line < line_count(table); line++) {
        int owed = 0;
        for (size_t column = 0; column < table->columns.count; column++) {
            const int width = widths[column];
            const char *text = cell(table, line, column);
            owed += width > 0 ? width - count_characters(text) : 0;
            if (text[0] != '\0') {
                fprintf(stream, "%*s%s", owed, "", text);
                owed = 0;
            }
            owed += 2 + (width < 0 ? -width - count_characters(text) : 0);
        }
        fputc('\n', stream);
    }
}

static void print_line(FILE *stream, const text_table *table, size_t line, text_printer print,
                       const char *opening, const char *between, const char *closing) {
    for (size_t column = 0; column < table->columns.count; column++) {
        fputs(column == 0 ? opening : between, stream);
        print(stream, cell(table, line, column));
    }
    fputs(closing, stream);
}

void print_markdown_table(FILE *stream, const text_table *table) {
    print_line(stream, table, 0, print_markdown_text, "| ", " | ", " |\n|");
    for (size_t column = 0; column < table->columns.count; column++) {
        fputs(is_numeric(table, column) ? "--:|" : "---|", stream);
    }
    fputc('\n', stream);
    for (size_t line = 1; line < line_count(table); line++) {
        print_line(stream, table, line, print_markdown_text, "| ", " | ", " |\n");
    }
    if (table->caption[0] != '\0') {
        fputs("\n*", stream);
        print_markdown_text(stream, table->caption);
        fputs("*\n", stream);
    }
}

void print_csv_table(FILE *stream, const text_table *table) {
    for (size_t line = 0; line < line_count(table); line++) {
        print_line(stream, table, line, print_csv_field, "", ",", "\n");
    }
}

void print_latex_table(FILE *stream, const text_table *table) {
    fputs("% Needs \\usepackage{booktabs}.\n% ", stream);
    print_tex_text(stream, table->caption);
    fputs("\n\\begin{tabular}{", stream);
    for (size_t column = 0; column < table->columns.count; column++) {
        fputc(is_numeric(table, column) ? 'r' : 'l', stream);
    }
    fputs("}\n\\toprule\n", stream);
    for (size_t line = 0; line < line_count(table); line++) {
        print_line(stream, table, line, print_tex_text, "", " & ",
                   line == 0 ? " \\\\\n\\midrule\n" : " \\\\\n");
    }
    fputs("\\bottomrule\n\\end{tabular}\n", stream);
}

void print_html_table(FILE *stream, const text_table *table) {
    fputs("<table>\n", stream);
    for (size_t line = 0; line < line_count(table); line++) {
        const char *tag = line == 0 ? "th" : "td";
        fputs("<tr>", stream);
        for (size_t column = 0; column < table->columns.count; column++) {
            fprintf(stream, "<%s%s>", tag, is_numeric(table, column) ? " class=\"n\"" : "");
            print_html_text(stream, cell(table, line, column));
            fprintf(stream, "</%s>", tag);
        }
        fputs("</tr>\n", stream);
    }
    fputs("</table>\n", stream);
}
