/* Graphs from specs such as `random:n=1000,d=8,seed=1`. Each is simple, regular and bipartite, with
 * X = 0 to n - 1 and Y = n to 2n - 1, and is the same on every machine. */
#ifndef BIS_GENERATORS_GENERATORS_H
#define BIS_GENERATORS_GENERATORS_H

#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

enum { BIS_MAX_FAMILY_KEYS = 5 };

typedef struct {
    const char *name;
    const char *fallback; /* NULL if the key is required */
} bis_family_key;

struct bis_spec;

typedef struct {
    const char *name;
    const char *summary;
    bis_family_key keys[BIS_MAX_FAMILY_KEYS + 1]; /* ends in a zeroed row */
    /* Checks the spec's values, and works out its n and d. */
    bis_status (*measure)(struct bis_spec *spec, bis_context *context);
    /* Writes the d neighbours of each vertex of X, as numbers below n in any order. */
    bis_status (*fill)(uint32_t *rows, const struct bis_spec *spec, bis_context *context);
} bis_family;

/* Each is NULL past the end of the table. */
const bis_family *bis_family_at(size_t index);
const char *bis_family_name(size_t index);

/* Each is NULL if there is none of that name. */
const bis_family *bis_family_find(const char *name);
const bis_family_key *bis_family_find_key(const bis_family *family, const char *key);

/* The family whose name is all of the text before its first colon, or NULL. */
const bis_family *bis_spec_family(const char *text);

/* Makes every check that needs no graph, at once, and gives the vertices a side and the degree. */
bis_status bis_spec_check(uint32_t *n, uint32_t *d, const char *text, bis_context *context);

bis_status bis_generate(bis_graph *graph, const char *text, bis_context *context);

BIS_END_DECLS

#endif
