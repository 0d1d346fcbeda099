#include "kernels/containers/bound/variants.h"
#include "kernels/core/number.h"

static const bis_container_bound_variant *const VARIANTS[] = {
    BIS_CONTAINER_BOUND_VARIANTS(BIS_ROW_ADDRESS)};

BIS_REGISTRY_OF(registry, "container-bound", VARIANTS, NULL);

const char *bis_container_bound_variant_name(size_t index) {
    return bis_registry_name(&registry, index);
}

bis_container_bound_request
bis_container_bound_defaults(uint32_t n, uint32_t d, double sigma_squared, const fmpq_t lambda) {
    return (bis_container_bound_request){
        .n = n, .d = d, .sigma_squared = sigma_squared, .lambda = lambda, .first = 1, .last = n};
}

static double add_up(const bis_container_bound *bound) {
    arb_t sum;
    arb_t term;
    arb_init(sum);
    arb_init(term);
    for (size_t i = 0; i < bound->count; i++) {
        const double value = bis_block_total(bound->blocks[i]);
        if (value != -INFINITY) {
            arb_set_d(term, value);
            arb_exp(term, term, BIS_PRECISION);
            arb_add(sum, sum, term, BIS_PRECISION);
        }
    }
    arb_log(term, sum, BIS_PRECISION);
    const double total = arb_is_zero(sum)      ? -INFINITY
                         : arb_is_finite(term) ? bis_ball_upper(term)
                                               : INFINITY;
    arb_clear(term);
    arb_clear(sum);
    return total;
}

bis_status bis_container_bound_init(bis_container_bound *bound,
                                    const bis_container_bound_request *request,
                                    bis_context *context) {
    *bound = (bis_container_bound){.log_total = INFINITY};
    if (bis_container_bound_check(request, context) != BIS_OK) {
        return BIS_INVALID;
    }
    bis_container_bound_job job = {
        .problem = bis_code_problem_of(request), .last = request->last, .bound = bound};
    job.first =
        FLINT_MAX(request->first, FLINT_MIN(bis_code_least_width(&job.problem), job.last + 1));
    bis_bound_block *empty =
        request->first < job.first ? bis_container_bound_extend(&job, 1, context) : NULL;
    if (empty != NULL) {
        *empty = (bis_bound_block){request->first, job.first - 1, -INFINITY, -INFINITY};
    }
    if (job.first <= job.last && bis_status_of(context) == BIS_OK) {
        bis_registry_run(&bound->variant, &registry, request->variant, &job, context);
    }
    if (!bis_stopped(context)) {
        bound->log_total = add_up(bound);
        bis_add_work(context, bound->count);
    }
    return bis_status_of(context);
}

void bis_container_bound_clear(bis_container_bound *bound) {
    bis_free(bound->blocks);
    *bound = (bis_container_bound){0};
}

double bis_container_bound_at(const bis_container_bound *bound, uint32_t w) {
    size_t low = 0;
    for (size_t high = bound->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(bound->blocks[middle].first <= w ? &low : &high) = middle;
    }
    const bis_bound_block block = bound->blocks[low];
    if (block.first == block.last || isinf(bis_block_total(block))) {
        return bis_block_total(block);
    }
    arb_t line;
    arb_t end;
    arb_init(line);
    arb_init(end);
    arb_set_d(end, block.at_first);
    arb_mul_ui(line, end, block.last - w, BIS_PRECISION);
    arb_set_d(end, block.at_last);
    arb_addmul_ui(line, end, w - block.first, BIS_PRECISION);
    arb_div_ui(line, line, block.last - block.first, BIS_PRECISION);
    const double value = bis_ball_upper(line);
    arb_clear(end);
    arb_clear(line);
    return value;
}
