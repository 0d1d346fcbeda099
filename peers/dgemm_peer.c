/* Times OpenBLAS on 2^33 multiply-adds, for the sweep target-tensors. It counts nothing, but a
 * sweep wants an answer, so it gives trivial bounds on ln Z. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SIZE = 2048, ROUNDS = 5 };

void dgemm_(const char *a_form, const char *b_form, const int *m, const int *n, const int *k,
            const double *alpha, const double *a, const int *lda, const double *b, const int *ldb,
            const double *beta, double *c, const int *ldc, size_t a_length, size_t b_length);

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(void) {
    const size_t entries = (size_t)SIZE * SIZE;
    double *matrices = malloc(3 * entries * sizeof *matrices);
    if (matrices == NULL) {
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < 3 * entries; i++) {
        matrices[i] = (double)(i % 1000003);
    }
    const int size = SIZE;
    const double one = 1;
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const double start = now();
        dgemm_("N", "N", &size, &size, &size, &one, matrices, &size, matrices + entries, &size,
               &one, matrices + 2 * entries, &size, 1, 1);
        const double seconds = now() - start;
        best = round == 0 || seconds < best ? seconds : best;
    }
    free(matrices);
    printf("{\"seconds\": %.6f, \"log_lower\": 0.0, \"log_upper\": 1e9}\n", best);
    return EXIT_SUCCESS;
}
