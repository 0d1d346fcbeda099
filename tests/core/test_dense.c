#include "kernels/core/parallel.h"
#include "kernels/dense/dense.h"

#include <criterion/criterion.h>
#include <dirent.h>
#include <math.h>

static size_t running_threads(void) {
    DIR *tasks = opendir("/proc/self/task");
    cr_assert_not_null(tasks);
    size_t count = 0;
    while (readdir(tasks) != NULL) {
        count++;
    }
    closedir(tasks);
    return count;
}

static bis_context context;

static void prepare(void) {
    bis_context_init(&context);
    context.threads = 3;
    cr_assert_eq(bis_dense_prepare(&context), BIS_OK, "%s", context.message);
}

static void finish(void) {
    bis_context_clear(&context);
}

Test(dense, starts_no_threads, .fini = finish) {
    const size_t before = running_threads();
    prepare();
    cr_assert_eq(running_threads(), before);
}

enum { ROWS = 70, INNER = 300, COLUMNS = 90, TASKS = 16 };
static double left[INNER][ROWS], right[INNER][COLUMNS], products[TASKS][ROWS][COLUMNS];

static void multiply(void *state, uint64_t task, uint32_t worker) {
    (void)state, (void)worker;
    bis_dense_multiply((bis_matrix){products[task][0], ROWS, COLUMNS, COLUMNS, false}, (double)task,
                       (bis_matrix){left[0], INNER, ROWS, ROWS, true},
                       (bis_matrix){right[0], INNER, COLUMNS, COLUMNS, false}, 0);
}

Test(dense, more_threads_than_prepared_multiply_exactly, .init = prepare, .fini = finish) {
    for (size_t k = 0; k < INNER; k++) {
        for (size_t i = 0; i < COLUMNS; i++) {
            left[k][i % ROWS] = (double)((k * 31 + i * 7) % 1009);
            right[k][i] = (double)((k * 17 + i * i) % 997);
        }
    }
    context.threads = 6;
    cr_assert_eq(bis_parallel_for(TASKS, multiply, NULL, &context), BIS_OK);
    size_t wrong = 0;
    for (size_t i = 0; i < ROWS; i++) {
        for (size_t j = 0; j < COLUMNS; j++) {
            double sum = 0;
            for (size_t k = 0; k < INNER; k++) {
                sum += left[k][i] * right[k][j];
            }
            for (size_t task = 0; task < TASKS; task++) {
                wrong += products[task][i][j] != (double)task * sum;
            }
        }
    }
    cr_assert_eq(wrong, 0);
}

Test(dense, cholesky_by_tiles, .init = prepare, .fini = finish) {
    double a[3][3] = {{4, -1, -1}, {2, 5, -1}, {6, 11, 26}};
    const double factor[3][3] = {{2, -1, -1}, {1, 2, -1}, {3, 4, 1}};
    const bis_matrix first = {&a[0][0], 2, 2, 3, false};
    const bis_matrix below = {&a[2][0], 1, 2, 3, false};
    const bis_matrix last = {&a[2][2], 1, 1, 3, false};
    cr_assert(bis_dense_cholesky(first));
    bis_dense_solve_transposed(below, first);
    bis_dense_subtract_gram(last, below);
    cr_assert(bis_dense_cholesky(last));
    cr_assert_arr_eq(a, factor, sizeof a);
    double indefinite[2][2] = {{1, 0}, {2, 1}};
    cr_assert_not(bis_dense_cholesky((bis_matrix){indefinite[0], 2, 2, 2, false}));
}

Test(dense, top_eigenpair_of_a_path, .init = prepare, .fini = finish) {
    const double diagonal[] = {1, 1, 1};
    const double beside[] = {1, 1};
    double value = 0;
    double vector[3];
    cr_assert_eq(bis_dense_top_eigenpair(&value, vector, diagonal, beside, 3, &context), BIS_OK);
    cr_assert_float_eq(value, 1 + sqrt(2), 1e-14);
    cr_assert_float_eq(fabs(vector[1]), sqrt(0.5), 1e-14);
    cr_assert_eq(bis_dense_top_eigenpair(&value, NULL, diagonal, NULL, 1, &context), BIS_OK);
    cr_assert_eq(value, 1);
}
