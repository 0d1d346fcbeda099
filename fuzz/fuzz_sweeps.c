/* Sweep files, and the same bytes as the output of an external counter. Nothing is run. */
#include "fuzz/fuzz.h"
#include "harness/config/sweep.h"
#include "harness/runner/external/answer.h"
#include "harness/store/inexact_counts.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bis_context context;
    fuzz_context_init(&context);
    arena memory = {0};
    const sweep_file sweep =
        sweep_parse(&memory, (const char *)data, size, &(sweep_origin){.name = "input"}, &context);
    require(sweep.experiments.count == 0 || bis_status_of(&context) == BIS_OK,
            "a sweep is read or refused");
    arena_clear(&memory);
    fuzz_context_clear(&context);

    char *output = fuzz_string(data, size);
    json_t *answer = json_object();
    const fmpq lambda = {1, 1 + (slong)(size % 3)};
    external_read_answer(answer, output, &(count_question){8, &lambda, true});
    counts_can_agree(answer, answer, 1.8);
    json_decref(answer);
    free(output);
    return 0;
}
