/* The sampler as a program that links the library sees it. */
#include "kernels/sample/methods/methods.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>

static const fmpq ONE = {1, 1};

Test(sample_library, each_method_has_its_row_and_claims_under_its_own_name) {
    fixture made;
    fixture_init(&made, "heawood");
    bis_sample_request request = bis_sample_defaults(&ONE);
    for (size_t row = 0; row < bis_sample_registry()->count; row++) {
        request.method = (bis_sample_method)(row + 1);
        cr_assert_str_eq(bis_registry_name(bis_sample_registry(), row),
                         bis_sample_method_names[request.method]);
        bis_sampler *sampler = bis_sampler_new(&made.graph, &request, &made.context);
        cr_assert_not_null(sampler, "%s", made.context.message);
        cr_assert_eq(bis_sampler_claim(sampler, 0)->method, request.method);
        bis_sampler_free(sampler);
    }
    fixture_clear(&made);
}

Test(sample_library, the_defaults_draw_what_the_program_draws) {
    fixture made;
    fixture_init(&made, "plane:q=13");
    const bis_sample_request request = bis_sample_defaults(&ONE);
    uint64_t set[6];
    cr_assert_eq(bis_sample_words(&made.graph), 6);
    bis_sampler *sampler = bis_sampler_new(&made.graph, &request, &made.context);
    cr_assert_not_null(sampler, "%s", made.context.message);
    ASSERT_OK(made, bis_sampler_draw(set, sampler, 1, &made.context));
    json_t *result = program_json("sample plane:q=13");
    const json_t *printed = json_array_get(json_object_get(result, "samples"), 0);
    size_t size = 0;
    for (uint32_t v = 0; v < made.graph.vertex_count; v++) {
        if (set[v / 64] >> v % 64 & 1) {
            cr_assert_eq(json_integer_value(json_array_get(printed, size++)), v);
        }
    }
    cr_assert(size > 0 && size == json_array_size(printed));
    json_decref(result);
    bis_sampler_free(sampler);
    fixture_clear(&made);
}

Test(sample_library, refuses_a_request_that_has_no_meaning) {
    static const fmpq negative = {-1, 1};
    bis_sample_request requests[] = {bis_sample_defaults(NULL), bis_sample_defaults(&negative),
                                     bis_sample_defaults(&ONE), bis_sample_defaults(&ONE)};
    requests[2].method = (bis_sample_method)(bis_sample_registry()->count + 1);
    requests[3].sweeps = UINT64_MAX;
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        fixture made;
        fixture_init(&made, "complete:d=2");
        cr_assert_null(bis_sampler_new(&made.graph, &requests[i], &made.context));
        cr_assert_eq(bis_status_of(&made.context), BIS_INVALID);
        fixture_clear(&made);
    }
}
