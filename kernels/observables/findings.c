#include "kernels/observables/findings.h"

#include "kernels/core/number.h"

#include <math.h>

/* More than the few roundings below can add, as a share of the numbers that they act on. */
static const double ROUNDING = 0x1p-49;

bool bis_findings_lacks(const bis_findings *findings, bis_observable observable) {
    const bis_standing *standing = observable == BIS_OBSERVE_OCCUPANCY
                                       ? &findings->occupancy_standing
                                       : &findings->marginals_standing;
    return (findings->wanted & observable) != 0 && standing->guarantee == BIS_ESTIMATE;
}

static bool is_empty(bis_interval interval) {
    return !(interval.lower <= interval.upper);
}

static bis_interval narrowest(const bis_chance *chance) {
    const bis_interval both = bis_interval_meet(chance->bounds, chance->probable);
    return is_empty(both) ? chance->bounds : both;
}

static double middle(bis_interval interval) {
    return (interval.lower + interval.upper) / 2;
}

static double nearest(bis_interval interval, double value) {
    return fmin(fmax(value, interval.lower), interval.upper);
}

double bis_chance_guess(const bis_chance *chance) {
    const bis_interval known = narrowest(chance);
    return isnan(chance->value) ? middle(known) : nearest(known, chance->value);
}

/* The values in the interval that are within eps of all of it. */
static bis_interval window(bis_interval known, double eps, bool relative) {
    const double slack = eps * (1 - ROUNDING) - ROUNDING * (relative ? 1 : known.upper);
    if (relative && known.lower < 0x1p-1000) { /* where rounding is no longer relative */
        return (bis_interval){1, 0};
    }
    return bis_interval_meet(
        known, relative ? (bis_interval){known.upper / (1 + slack), known.lower / (1 - slack)}
                        : (bis_interval){known.upper - slack, known.lower + slack});
}

static bis_guarantee guarantee_of(const bis_chance *chance, double eps, bool relative) {
    return !is_empty(window(chance->bounds, eps, relative))      ? BIS_CERTIFIED
           : !is_empty(window(narrowest(chance), eps, relative)) ? BIS_PROBABILISTIC
                                                                 : BIS_ESTIMATE;
}

static bis_interval mean_of_bounds(const bis_chance *chances, uint32_t count) {
    arb_t sums[2];
    arf_t term;
    arf_init(term);
    for (int end = 0; end < 2; end++) {
        arb_init(sums[end]);
        for (uint32_t v = 0; v < count; v++) {
            arf_set_d(term, end == 0 ? chances[v].bounds.lower : chances[v].bounds.upper);
            arb_add_arf(sums[end], sums[end], term, BIS_PRECISION);
        }
        arb_div_ui(sums[end], sums[end], count, BIS_PRECISION);
    }
    const bis_interval mean = {bis_ball_lower(sums[0]), bis_ball_upper(sums[1])};
    arf_clear(term);
    arb_clear(sums[1]);
    arb_clear(sums[0]);
    return mean;
}

static void credit(bis_standing *standing, bis_guarantee guarantee, bool has_estimate,
                   const char *method) {
    if (guarantee > standing->guarantee || (standing->guarantee == BIS_ESTIMATE && !has_estimate)) {
        standing->method = method;
    }
    standing->guarantee = guarantee;
}

void bis_findings_review(bis_findings *findings, uint32_t narrowed, const char *method) {
    const uint32_t size = findings->graph->vertex_count;
    const double eps = findings->request->plan.eps;
    bis_chance *occupancy = &findings->occupancy;
    if ((narrowed & BIS_OBSERVE_MARGINALS) != 0) {
        occupancy->bounds =
            bis_interval_meet(occupancy->bounds, mean_of_bounds(findings->marginals, size));
        bis_guarantee weakest = BIS_CERTIFIED;
        for (uint32_t v = 0; v < size && weakest > BIS_ESTIMATE; v++) {
            const bis_guarantee own = guarantee_of(&findings->marginals[v], eps, false);
            weakest = own < weakest ? own : weakest;
        }
        credit(&findings->marginals_standing, weakest, !isnan(findings->marginals[0].value),
               method);
    }
    if ((narrowed & BIS_OBSERVE_OCCUPANCY) != 0) {
        credit(&findings->occupancy_standing, guarantee_of(occupancy, eps, true),
               !isnan(occupancy->value), method);
    }
}

/* An estimate that a narrow interval has proven wrong gives way to that interval's middle. */
static void settle(bis_chance *chance, bis_guarantee guarantee, double eps, bool relative) {
    const bis_interval known = narrowest(chance);
    chance->probable = isnan(chance->probable.lower) ? chance->probable : known;
    if (guarantee == BIS_ESTIMATE) {
        chance->value = bis_chance_guess(chance);
        return;
    }
    const bool plausible = known.lower <= chance->value && chance->value <= known.upper;
    chance->value =
        nearest(window(guarantee == BIS_CERTIFIED ? chance->bounds : known, eps, relative),
                plausible ? chance->value : middle(known));
}

void bis_findings_finish(bis_findings *findings) {
    const double eps = findings->request->plan.eps;
    settle(&findings->occupancy, findings->occupancy_standing.guarantee, eps, true);
    for (uint32_t v = 0; v < findings->graph->vertex_count; v++) {
        settle(&findings->marginals[v], findings->marginals_standing.guarantee, eps, false);
    }
}
