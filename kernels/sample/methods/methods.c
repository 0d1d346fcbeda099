#include "kernels/sample/methods/methods.h"

const char *const bis_sample_method_names[] = {"auto",    "exact",   "polymer", "self-reduce",
                                               "glauber", "perfect", NULL};

static const bis_sample_method_row *const rows[] = {BIS_SAMPLE_METHODS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(registry, "sample", rows, NULL);

_Static_assert(sizeof bis_sample_method_names / sizeof *bis_sample_method_names ==
                   sizeof rows / sizeof rows[0] + 2,
               "each row needs its name, between \"auto\" and NULL");

const bis_registry *bis_sample_registry(void) {
    return &registry;
}
