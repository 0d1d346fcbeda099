/* Convergence criteria for a polymer model, with verdicts in ball arithmetic.
 *
 * Kotecky-Preiss (KP), with f = F |gamma| and g = G |N(gamma)|: for every polymer gamma, the sum of
 * w e^(f + g) over the polymers incompatible with it is at most f(gamma).
 * Fernandez-Procacci (FP), for an a > 0: for every y, the sum of w e^(a |N(gamma)|) over the
 * polymers with y in N(gamma) is at most e^a - 1.
 *
 * A term depends only on a polymer's class, its size and neighbourhood size. So the polymers are
 * counted once, in integers, and the counts serve every lambda, F, G and a. A verdict is about the
 * model given, with its size cap. */
#ifndef BIS_KP_KP_H
#define BIS_KP_KP_H

#include "kernels/polymers/rule.h"

BIS_BEGIN_DECLS

typedef struct {
    uint32_t size, neighborhood_size;
} bis_kp_class;

/* The distinct sums of a criterion, in the order of their subjects: the first polymer (by size,
 * then lexicographically) or vertex that has that sum. A row is the subject's number, its size,
 * and a count for each class. */
enum { BIS_KP_SUBJECT, BIS_KP_SUBJECT_SIZE, BIS_KP_FIRST_COUNT };
typedef struct {
    uint64_t *rows;
    size_t count;
} bis_kp_sums;

typedef struct {
    const char *variant;
    bool upper_bound; /* single vertices stand in for the polymers, though some are not polymers */
    bool whole_model; /* the rule is known to keep no polymer above the size cap */
    uint32_t class_count;
    bis_kp_class *classes;              /* increasing */
    bis_kp_sums incompatible, covering; /* of KP and of FP */
    /* A polymer's number is where its vertices start here. If NULL, it is its one vertex. */
    uint32_t *members;
} bis_kp_counts;

/* A NULL variant means the fastest that applies. The per-vertex variants apply when every single
 * vertex is a polymer, or else with `accept_bound`. Clear the counts after a failure too. */
bis_status bis_kp_counts_init(bis_kp_counts *counts, const bis_model *model, const char *variant,
                              bool accept_bound, bis_context *context);
void bis_kp_counts_clear(bis_kp_counts *counts);

/* The reference comes first; NULL past the end. */
const char *bis_kp_variant_name(size_t index);

typedef enum { BIS_KP_HOLDS, BIS_KP_FAILS, BIS_KP_UNDECIDED } bis_kp_verdict;
extern const char *const bis_kp_verdict_names[];

/* One check: the constants going in, the findings coming out. All start at 0. */
typedef struct {
    arb_t f, g;  /* F and G; FP keeps its a in g */
    arb_t tilt;  /* each weight is multiplied by e^(tilt |gamma|) */
    arb_t ratio; /* the largest left side over right side; 0 with no polymers */
    bis_kp_verdict verdict;
    const uint64_t *worst; /* the first row of the counts with that ratio, or NULL */
} bis_kp_check;

void bis_kp_check_init(bis_kp_check *check);
void bis_kp_check_clear(bis_kp_check *check);

typedef enum {
    BIS_KP_FIND_NOTHING,
    BIS_KP_FIND_F,   /* the F with the least ratio */
    BIS_KP_FIND_G,   /* the largest G that passes; 0 if none does, or if there are no polymers */
    BIS_KP_FIND_BOTH /* the largest G that passes with any F */
} bis_kp_unknowns;

/* Finds the unknown constants, as multiples of 10^-6, then gives the ratio and the verdict. Known
 * ones must have F > 0 and G >= 0. */
bis_status bis_kp_verify(bis_kp_check *check, bis_kp_unknowns unknowns, const bis_kp_counts *counts,
                         const fmpq_t lambda, bis_context *context);

/* The same for FP, at the a with the least ratio. */
bis_status bis_kp_verify_fernandez_procacci(bis_kp_check *check, const bis_kp_counts *counts,
                                            const fmpq_t lambda, bis_context *context);

typedef enum { BIS_KP_LEMMA_12, BIS_KP_LEMMA_18, BIS_KP_LEMMA_19 } bis_kp_preset;
extern const char *const bis_kp_preset_names[]; /* ends in NULL */

/* Sets F, G and the tilt to those of the paper's lemma. Lemma 12 reads only d. */
void bis_kp_use_preset(bis_kp_check *check, bis_kp_preset preset, uint32_t d, const fmpq_t lambda,
                       const fmpq_t alpha, const fmpq_t c5);

BIS_END_DECLS

#endif
