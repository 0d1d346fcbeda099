#include "tests/support/runs.h"

#include "harness/store/answers.h"
#include "harness/store/saved_run.h"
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
    arena memory = {0};
    saved_run run = {.memory = &memory};
    const file_path path = path_in(scratch_folder(), folder);
    saved_run_read(&run, path.text, &context);
    cr_assert(bis_status_of(&context) == BIS_OK && !run.torn, "%s: %s", folder, context.message);
    FILE *file = fopen(path_in(path.text, ROWS_FILE).text, "r");
    cr_assert_not_null(file);
    json_t *rows = json_array();
    text_list ids = {0};
    for (json_t *row; (row = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)) != NULL;) {
        json_array_append_new(rows, row);
        list_once(&memory, &ids, text_at(row, "id"));
    }
    fclose(file);
    cr_assert_eq(ids.count, run.rows.count, "an id repeats in %s", folder);
    arena_clear(&memory);
    return rows;
}

void assert_column(const char *folder, const char *path, const char *expected) {
    arena memory = {0};
    const json_t *rows = arena_keep(&memory, scratch_rows(folder));
    const char *column = "";
    FOR_EACH_ITEM(row, rows) {
        const json_t *value = answer_at(row, path);
        const char *cell = value == NULL           ? "-"
                           : json_is_string(value) ? text_of(value)
                                                   : formatted(&memory, "%g", number_of(value));
        column = formatted(&memory, "%s%s%s", column, row_place > 0 ? " " : "", cell);
    }
    cr_assert_str_eq(column, expected, "%s is: %s", path, column);
    arena_clear(&memory);
}

/* GNU parallel runs nothing remotely without SHELL, which sshd sets and a container may not. */
void scratch_write_fake_ssh(void) {
    scratch_write("fake-ssh", "#!/bin/sh\nwhile [ \"$1\" != -- ]; do shift; done; shift\n"
                              "export SHELL=/bin/sh; cd \"$SCRATCH/home\" && eval \"$*\"\n");
}
