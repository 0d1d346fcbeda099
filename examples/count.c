/* Counts the independent sets of a generated graph. To build it against an installed bisbench:
 *
 *     cc count.c $(pkg-config --cflags --libs bisbench) -o count && ./count hypercube:d=5
 */
#include <bisbench/bisbench.h>

int main(int argc, char **argv) {
    bis_context context;
    bis_context_init(&context);
    context.deadline = bis_clock() + 10;

    fmpq_t lambda;
    fmpq_init(lambda);
    fmpq_one(lambda);
    const bis_count_request request = bis_count_defaults(lambda);
    bis_count_result result;
    bis_count_result_init(&result);

    bis_graph graph;
    if (bis_generate(&graph, argc > 1 ? argv[1] : "hypercube:d=5", &context) != BIS_OK ||
        bis_count(&result, &graph, &request, &context) != BIS_OK) {
        fprintf(stderr, "%s\n", context.message);
    } else if (result.guarantee == BIS_EXACT) {
        fmpq_print(result.value);
        putchar('\n');
    } else {
        printf("ln Z = %.17g (%s)\n", result.log_z, bis_guarantee_names[result.guarantee]);
    }

    const bool failed = bis_status_of(&context) != BIS_OK;
    bis_graph_clear(&graph);
    bis_count_result_clear(&result);
    fmpq_clear(lambda);
    bis_context_clear(&context);
    flint_cleanup();
    return failed;
}
