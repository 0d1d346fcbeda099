/* Sweep files, and the same bytes as the output of an external counter. Nothing is run. */
#include "fuzz/fuzz.h"
#include "harness/config/sweep.h"
#include "harness/runner/external.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bis_context context;
    fuzz_context_init(&context);
    json_t *sweep =
        sweep_parse((const char *)data, size, &(sweep_origin){.name = "input"}, &context);
    require((sweep != NULL) == (bis_status_of(&context) == BIS_OK), "a sweep is read or refused");
    json_decref(sweep);
    fuzz_context_clear(&context);

    char *output = fuzz_string(data, size);
    json_t *answer = json_object();
    external_read_answer(answer, output);
    json_decref(answer);
    free(output);
    return 0;
}
