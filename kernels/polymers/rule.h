/* Which 2-linked sets are polymers. Every rule is a cap on |[A]| given |N(A)|, worked out exactly
 * once, so that a test is one comparison of integers. */
#ifndef BIS_POLYMERS_RULE_H
#define BIS_POLYMERS_RULE_H

#include "kernels/core/bigraph.h"
#include "kernels/core/flint.h"

BIS_BEGIN_DECLS

typedef enum {
    BIS_RULE_SMALL,     /* |[A]| <= n/2 */
    BIS_RULE_EXPANDING, /* |N(A)| - |[A]| >= (alpha/2) |N(A)| */
    BIS_RULE_ALL
} bis_rule_kind;

/* Indexed by bis_rule_kind, ending in NULL. */
extern const char *const bis_rule_names[];

typedef struct {
    bis_rule_kind kind;
    uint32_t *max_closure; /* for each |N(A)| from 0 to n; never decreasing */
} bis_rule;

/* Only `expanding` reads alpha, and needs 0 < alpha < 2. One rule serves both sides. */
bis_status bis_rule_init(bis_rule *rule, bis_rule_kind kind, const fmpq_t alpha, uint32_t n,
                         bis_context *context);
void bis_rule_clear(bis_rule *rule);

static inline bool bis_rule_keeps(const bis_rule *rule, uint32_t closure_size,
                                  uint32_t neighborhood_size) {
    return closure_size <= rule->max_closure[neighborhood_size];
}

/* A polymer model on X. */
typedef struct {
    const bis_bigraph *graph;
    const bis_rule *rule;
    uint32_t max_size;      /* of a polymer; BIS_ANY_SIZE for no cap */
    const uint8_t *allowed; /* for each x, whether polymers may hold it; NULL for all. Closures
                               are still those of the whole graph. */
} bis_model;

#define BIS_ANY_SIZE UINT32_MAX

/* Every vertex allowed, and no cap on the size. Start from this: a max_size of 0 has no polymers.
 */
bis_model bis_model_defaults(const bis_bigraph *graph, const bis_rule *rule);

static inline bool bis_model_allows(const bis_model *model, uint32_t x) {
    return model->allowed == NULL || model->allowed[x] != 0;
}

/* Sets `keeps` if counting alone proves that the rule keeps every 2-linked set of up to `size`
 * vertices. False proves nothing; bis_rule_keeps_all() in walk.h decides. */
bis_status bis_rule_plainly_keeps_all(bool *keeps, const bis_model *model, uint32_t size,
                                      bis_context *context);

BIS_END_DECLS

#endif
