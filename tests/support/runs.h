/* Sweeps and their results, for tests that run `bench` in the scratch folder. */
#ifndef BIS_TESTS_RUNS_H
#define BIS_TESTS_RUNS_H

#include "harness/support/fields.h"
#include "tests/support/program.h"

/* A quick section, to which a test may add keys: 2 sizes, 2 variants, 2 repetitions. */
#define SMALL_SWEEP                                                                                \
    "[census]\ncommand = polymers\ngraph = random\nn = 16, 20\nd = 3\nmax-size = 2\n"              \
    "variant = walk, bulk\nthreads = 1\nrepeats = 2\nmin-time = 0.01ms\n"

#define BENCH "bisbench bench a.ini -o out"
#define QUICKLY "threads = 1\nrepeats = 1\nmin-time = 0.01ms\n"
/* The 3-cube has 35 independent sets, and 4 vertices a side. */
#define COUNT_CUBE QUICKLY "[cube]\ncommand = count\ngraph = hypercube:d=3\n"
#define CENSUS_OF_CUBE QUICKLY "[cube]\ncommand = polymers\ngraph = hypercube:d=3\nmax-size = 1\n"

void scratch_write(const char *name, const char *text);

/* Writes `fake-ssh`, which runs its command on this machine, in the scratch folder's `home`. */
void scratch_write_fake_ssh(void);

/* Runs the shell line in the scratch folder, with "$SOURCE" naming the source folder. Asserts its
 * status, and that `text` is on its standard output or error. */
void assert_run(int status, const char *text, const char *line);

/* The rows in a subfolder of the scratch folder, as stored. Asserts that they are whole, and no id
 * repeats. */
json_t *scratch_rows(const char *folder);

/* Asserts one key of the rows, in order, with spaces between; "parameters.n" is a path. */
void assert_column(const char *folder, const char *path, const char *expected);

#endif
