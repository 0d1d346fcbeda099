#include "kernels/kp/verify.h"

#include "kernels/kp/variants.h"

const char *const bis_kp_verdict_names[] = {"holds", "fails", "undecided"};

void bis_kp_check_init(bis_kp_check *check) {
    *check = (bis_kp_check){.verdict = BIS_KP_UNDECIDED};
    arb_init(check->f);
    arb_init(check->g);
    arb_init(check->tilt);
    arb_init(check->ratio);
}

void bis_kp_check_clear(bis_kp_check *check) {
    arb_clear(check->f);
    arb_clear(check->g);
    arb_clear(check->tilt);
    arb_clear(check->ratio);
}

/* For each class, w e^(f + g) over the right side of a subject of one vertex. */
static void fill_terms(arb_ptr terms, const bis_kp_check *check, bis_kp_criterion criterion,
                       const bis_kp_counts *counts, const fmpq_t lambda) {
    arb_t per_member, per_neighbor, right_side, factor;
    arb_init(per_member);
    arb_init(per_neighbor);
    arb_init(right_side);
    arb_init(factor);
    arb_set_fmpq(factor, lambda, BIS_PRECISION);
    arb_add(per_member, check->f, check->tilt, BIS_PRECISION);
    arb_exp(per_member, per_member, BIS_PRECISION);
    arb_mul(per_member, per_member, factor, BIS_PRECISION);
    arb_add_ui(factor, factor, 1, BIS_PRECISION);
    arb_exp(per_neighbor, check->g, BIS_PRECISION);
    arb_div(per_neighbor, per_neighbor, factor, BIS_PRECISION);
    if (criterion == BIS_KOTECKY_PREISS) {
        arb_set(right_side, check->f);
    } else {
        arb_expm1(right_side, check->g, BIS_PRECISION);
    }
    for (uint32_t c = 0; c < counts->class_count; c++) {
        arb_pow_ui(terms + c, per_member, counts->classes[c].size, BIS_PRECISION);
        arb_pow_ui(factor, per_neighbor, counts->classes[c].neighborhood_size, BIS_PRECISION);
        arb_mul(terms + c, terms + c, factor, BIS_PRECISION);
        arb_div(terms + c, terms + c, right_side, BIS_PRECISION);
    }
    arb_clear(factor);
    arb_clear(right_side);
    arb_clear(per_neighbor);
    arb_clear(per_member);
}

static bis_kp_verdict compare_with_one(const arb_t ratio) {
    arb_t one;
    arb_init(one);
    arb_one(one);
    const bis_kp_verdict verdict = arb_le(ratio, one)   ? BIS_KP_HOLDS
                                   : arb_gt(ratio, one) ? BIS_KP_FAILS
                                                        : BIS_KP_UNDECIDED;
    arb_clear(one);
    return verdict;
}

bis_status bis_kp_decide(bis_kp_check *check, bis_kp_criterion criterion,
                         const bis_kp_counts *counts, const fmpq_t lambda, bis_context *context) {
    const bis_kp_sums *sums = bis_kp_sums_of(counts, criterion);
    const slong classes = counts->class_count;
    arb_ptr terms = _arb_vec_init(classes + 1);
    arb_ptr ratio = terms + classes;
    fill_terms(terms, check, criterion, counts, lambda);
    arb_zero(check->ratio);
    check->worst = NULL;
    uint64_t polls = 0;
    for (size_t i = 0; i < sums->count && !bis_poll(context, &polls); i++) {
        const uint64_t *row = sums->rows + i * bis_kp_row_length(counts);
        arb_zero(ratio);
        for (slong c = 0; c < classes; c++) {
            arb_addmul_ui(ratio, terms + c, row[BIS_KP_FIRST_COUNT + c], BIS_PRECISION);
        }
        arb_div_ui(ratio, ratio, row[BIS_KP_SUBJECT_SIZE], BIS_PRECISION);
        if (i == 0 || arb_gt(ratio, check->ratio)) {
            arb_swap(check->ratio, ratio);
            check->worst = row;
        } else if (!arb_le(ratio, check->ratio)) {
            arb_union(check->ratio, check->ratio, ratio, BIS_PRECISION);
        }
    }
    _arb_vec_clear(terms, classes + 1);
    check->verdict =
        bis_status_of(context) == BIS_OK ? compare_with_one(check->ratio) : BIS_KP_UNDECIDED;
    return bis_status_of(context);
}

bis_status bis_kp_verify(bis_kp_check *check, bis_kp_unknowns unknowns, const bis_kp_counts *counts,
                         const fmpq_t lambda, bis_context *context) {
    check->verdict = BIS_KP_UNDECIDED;
    if (unknowns != BIS_KP_FIND_NOTHING &&
        bis_kp_search(check, BIS_KOTECKY_PREISS, unknowns, counts, lambda, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (!arb_is_positive(check->f) || !arb_is_nonnegative(check->g)) {
        return bis_fail(context, BIS_INVALID, "F must be above 0, and G at least 0");
    }
    bis_kp_decide(check, BIS_KOTECKY_PREISS, counts, lambda, context);
    if (counts->upper_bound && check->verdict == BIS_KP_FAILS) {
        check->verdict = BIS_KP_UNDECIDED;
    }
    return bis_status_of(context);
}

bis_status bis_kp_verify_fernandez_procacci(bis_kp_check *check, const bis_kp_counts *counts,
                                            const fmpq_t lambda, bis_context *context) {
    arb_zero(check->f);
    bis_kp_search(check, BIS_FERNANDEZ_PROCACCI, BIS_KP_FIND_G, counts, lambda, context);
    return bis_kp_decide(check, BIS_FERNANDEZ_PROCACCI, counts, lambda, context);
}
