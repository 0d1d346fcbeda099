// The number of independent sets of a generated graph, from C++:
//
//     c++ count.cpp $(pkg-config --cflags --libs bisbench) -o count && ./count hypercube:d=5
#include <bisbench/bisbench.h>

#include <cstring>
#include <iostream>

int main(int argc, char **argv) {
    if (std::strcmp(bis_version(), BIS_VERSION_STRING) != 0) {
        std::cerr << "built with bisbench " BIS_VERSION_STRING ", run with " << bis_version()
                  << '\n';
    }
    bis_context context;
    bis_context_init(&context);
    fmpq_t lambda;
    fmpq_init(lambda);
    fmpq_one(lambda);
    bis_count_request request = bis_count_defaults(lambda);
    request.required = BIS_EXACT;
    bis_count_result result;
    bis_count_result_init(&result);

    bis_graph graph;
    if (bis_generate(&graph, argc > 1 ? argv[1] : "hypercube:d=5", &context) == BIS_OK &&
        bis_count(&result, &graph, &request, &context) == BIS_OK) {
        char *digits = fmpq_get_str(nullptr, 10, result.value);
        std::cout << digits << '\n';
        flint_free(digits);
    } else {
        std::cerr << context.message << '\n';
    }

    const bool failed = bis_status_of(&context) != BIS_OK;
    bis_graph_clear(&graph);
    bis_count_result_clear(&result);
    fmpq_clear(lambda);
    bis_context_clear(&context);
    flint_cleanup();
    return failed;
}
