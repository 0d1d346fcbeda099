#include "tests/support/runs.h"

#include "harness/store/answers.h"
#include "harness/store/rows.h"
#include "harness/support/files.h"

#include <criterion/criterion.h>
#include <string.h>

void scratch_write(const char *name, const char *text) {
    FILE *file = fopen(path_in(scratch_folder(), name).text, "w");
    cr_assert_not_null(file);
    fputs(text, file);
    cr_assert_eq(fclose(file), 0);
}

void assert_run(int status, const char *text, const char *line) {
    shell_run run = shell("SOURCE=$PWD; cd \"$SCRATCH\" && { %s\n} 2>&1", line);
    cr_assert_eq(run.status, status, "%s: status %d\n%s", line, run.status, run.out);
    cr_assert_not_null(strstr(run.out, text), "%s: no '%s' in:\n%s", line, text, run.out);
    shell_run_clear(&run);
}

json_t *scratch_rows(const char *folder) {
    bis_context context = {0};
    saved_run run;
    saved_run_init(&run);
    saved_run_read(&run, path_in(scratch_folder(), folder).text, &context);
    cr_assert(bis_status_of(&context) == BIS_OK && !run.torn, "%s: %s", folder, context.message);
    json_t *ids = json_array();
    FOR_EACH_ITEM(row, run.rows) {
        add_text(ids, text_at(row, "id"));
    }
    cr_assert_eq(json_array_size(ids), json_array_size(run.rows), "an id repeats in %s", folder);
    json_t *rows = json_incref(run.rows);
    json_decref(ids);
    saved_run_clear(&run);
    return rows;
}

void assert_column(const char *folder, const char *path, const char *expected) {
    json_t *rows = scratch_rows(folder);
    json_t *column = json_string("");
    FOR_EACH_ITEM(row, rows) {
        const json_t *value = answer_at(row, path);
        if (json_is_string(value) || value == NULL) {
            extend_text(column, " ", "%s", value != NULL ? text_of(value) : "-");
        } else {
            extend_text(column, " ", "%g", number_of(value));
        }
    }
    cr_assert_str_eq(text_of(column), expected, "%s is: %s", path, text_of(column));
    json_decref(column);
    json_decref(rows);
}
