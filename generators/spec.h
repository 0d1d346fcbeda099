/* A spec taken apart, for the families to read. */
#ifndef BIS_GENERATORS_SPEC_H
#define BIS_GENERATORS_SPEC_H

#include "generators/generators.h"

#define BIS_MAX_SIDE (BIS_MAX_VERTICES / 2)
/* Far from the streams that kernels number by task, since both seeds default to 1. */
#define BIS_GRAPH_STREAM UINT64_C(0x6772617068730000)

typedef struct bis_spec {
    const bis_family *family;
    char *text;                              /* a copy, cut up into the values */
    const char *values[BIS_MAX_FAMILY_KEYS]; /* in the order of the family's keys */
    uint64_t n, d;                           /* from the family's `measure` */
    uint64_t seed;
} bis_spec;

/* Parses and measures. Clear the spec after a failure too. */
bis_status bis_spec_init(bis_spec *spec, const char *text, bis_context *context);
void bis_spec_clear(bis_spec *spec);

const char *bis_spec_text(const bis_spec *spec, const char *key);

/* A value that is not a whole number in the range fails the context and gives `least`. */
uint64_t bis_spec_whole(const bis_spec *spec, const char *key, uint64_t least, uint64_t most,
                        bis_context *context);

extern const bis_family bis_family_random, bis_family_planted, bis_family_blocks,
    bis_family_hypercube, bis_family_middle_layers, bis_family_torus, bis_family_plane,
    bis_family_complete, bis_family_crown, bis_family_cycle, bis_family_circulant, bis_family_lift;

#endif
