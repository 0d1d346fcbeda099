/* Runs the built program as a user would. */
#ifndef BIS_TESTS_PROGRAM_H
#define BIS_TESTS_PROGRAM_H

#include <jansson.h>

typedef struct {
    int status; /* the exit status, or 128 + the signal */
    char *out, *err;
} shell_run;

/* Runs a shell line in the source folder, with `bisbench` on the PATH and "$SCRATCH" naming
 * scratch_folder(). */
shell_run shell(const char *format, ...) __attribute__((format(printf, 1, 2)));
void shell_run_clear(shell_run *run);

/* Runs `bisbench ARGUMENTS --json`. Returns its one object, or NULL on status 3; any other
 * outcome fails the test. */
json_t *program_json(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Asserts that the shell line exits with `status` and has `text` on stderr. */
void assert_refusal(int status, const char *text, const char *line);

/* A folder of this test's own, removed when it ends. */
const char *scratch_folder(void);

#endif
