#include "harness/commands/options/formula_options.h"

const option_spec symbolic_option = {
    "symbolic", OPTION_FLAG,
    .help = "`series hypercube --symbolic` is `formulas hypercube`: terms in d and lambda"};
const option_spec latex_option = {"latex", OPTION_FLAG, .help = "print the formulas in LaTeX"};

bis_status refuse_formula_options(const options *set, bis_context *context) {
    if (option_flag(set, &symbolic_option)) {
        return bis_fail(context, BIS_INVALID,
                        "'symbolic' cannot vary in a sweep; give it a section of its own");
    }
    if (option_flag(set, &latex_option)) {
        return bis_fail(context, BIS_INVALID,
                        "--latex is for formulas, as in: series hypercube --symbolic --latex");
    }
    return BIS_OK;
}
