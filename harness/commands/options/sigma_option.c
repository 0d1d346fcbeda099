#include "harness/commands/options/sigma_option.h"

#include "kernels/expansion/expansion.h"

const option_spec sigma_steps_option = {
    "sigma-steps", OPTION_WHOLE, "N", "work allowed for proving a bound on sigma (default: chosen)",
    .most = UINT64_MAX};

uint64_t sigma_steps_for(const bis_bigraph *graph, const options *set) {
    return option_given(set, &sigma_steps_option) ? option_whole(set, &sigma_steps_option)
                                                  : bis_expansion_default_steps(graph);
}
