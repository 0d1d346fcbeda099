/* Sums every cluster, listed as a 0/1 matrix with no cube built. It takes nothing from the virial
 * expansion, and so checks the top coefficients of the variant that does. */
#include "kernels/formulas/clusters/census.h"
#include "kernels/formulas/variants.h"

static bis_status run(bis_formulas_job *job, bis_context *context) {
    return bis_sum_clusters(job->formulas, job->order, 2 * job->order - 2, context);
}

const bis_formulas_variant bis_formulas_matrices = {.name = "matrices", .run = run};
