#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[] = "/tmp/bisbench-test-XXXXXX";

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(void) {
    static bool made = false;
    if (!made) {
        cr_assert_not_null(mkdtemp(scratch));
        atexit(remove_scratch);
        made = true;
    }
    return scratch;
}

static char *read_and_close(FILE *file) {
    fseek(file, 0, SEEK_END);
    const size_t size = (size_t)ftell(file);
    rewind(file);
    char *text = calloc(size + 1, 1);
    cr_assert_eq(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}

static shell_run run_line(char *line) {
    FILE *out = tmpfile();
    FILE *err = tmpfile();
    cr_assert(out != NULL && err != NULL);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(err), STDERR_FILENO);
    setenv("SCRATCH", scratch_folder(), 1);
    char script[] = "PATH=${1%/*}:$PATH; cd \"$2\" && eval \"$3\" </dev/null";
    char *words[] = {"sh", "-c", script, "sh", BISBENCH_PROGRAM, BISBENCH_SOURCE_DIR, line, NULL};
    pid_t child = 0;
    cr_assert_eq(posix_spawnp(&child, "sh", &actions, NULL, words, environ), 0);
    posix_spawn_file_actions_destroy(&actions);
    int status = 0;
    cr_assert_eq(waitpid(child, &status, 0), child);
    return (shell_run){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                       read_and_close(out), read_and_close(err)};
}

shell_run shell(const char *format, ...) {
    char line[8192];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    cr_assert_lt(length, (int)sizeof line);
    return run_line(line);
}

void shell_run_clear(shell_run *run) {
    free(run->out);
    free(run->err);
}

json_t *program_json(const char *format, ...) {
    char words[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    shell_run run = shell("bisbench %s --json", words);
    json_t *result = run.status == 0 ? json_loads(run.out, 0, NULL) : NULL;
    cr_assert(result != NULL || run.status == 3, "bisbench %s: status %d\n%s%s", words, run.status,
              run.out, run.err);
    shell_run_clear(&run);
    return result;
}

void assert_refusal(int status, const char *text, const char *line) {
    shell_run run = shell("%s", line);
    cr_assert_eq(run.status, status, "%s: status %d\n%s", line, run.status, run.err);
    cr_assert_not_null(strstr(run.err, text), "%s: no '%s' in: %s", line, text, run.err);
    shell_run_clear(&run);
}
