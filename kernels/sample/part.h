/* What the methods of sample.h share. Each sets up the sampling of one part of the graph. */
#ifndef BIS_SAMPLE_PART_H
#define BIS_SAMPLE_PART_H

#include "kernels/core/memory.h"
#include "kernels/sample/sample.h"

typedef struct {
    uint64_t seed, index;
    uint32_t worker;
    bis_context *context;
} bis_draw;

typedef struct bis_part {
    const bis_graph *graph;
    uint32_t *vertices; /* their numbers in the whole graph; NULL if this is the whole graph */
    bis_graph induced;
    bis_pool pool;
    struct bis_part *next;

    /* The rest is the method's to set. */
    bis_sample_claim claim;
    bool one_chain; /* each sample continues from the last, so they are drawn in turn */
    void *state;
    /* Sets the bits of one sample in an empty set. */
    void (*draw)(uint64_t *set, void *state, const bis_draw *draw);
    void (*release)(void *state); /* frees what is not in the pool; may be NULL */
} bis_part;

/* The request's method is still BIS_SAMPLE_AUTO where that chose the one called. */
bis_status bis_part_use_exact(bis_part *part, const bis_sample_request *request);
bis_status bis_part_use_polymer(bis_part *part, const bis_sample_request *request);
bis_status bis_part_use_self_reduce(bis_part *part, const bis_sample_request *request);
bis_status bis_part_use_glauber(bis_part *part, const bis_sample_request *request);

/* Puts a part at the head of the list: the subgraph on `vertices`, which must increase, or the
 * whole graph if that is NULL. Returns NULL after a failure. */
bis_part *bis_part_push(bis_part **parts, const bis_graph *graph, const uint32_t *vertices,
                        uint32_t count, bis_context *context);

/* Takes the head off the list and frees it. */
void bis_part_pop(bis_part **parts);

/* Cuts the graph into parts and chooses a method for each. */
bis_status bis_parts_choose(bis_part **parts, const bis_graph *graph,
                            const bis_sample_request *request, bis_context *context);

/* Adds to the claim's statement. */
void bis_claim_say(bis_sample_claim *claim, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Sets the claim's distance to a bound proven for exact arithmetic, plus what rounding in this
 * many draws can add, rounded up to two digits. */
void bis_claim_distance(bis_sample_claim *claim, const arb_t bound, double draws);

/* The chances that a vertex with no occupied neighbour is occupied and vacant, each rounded
 * on its own, so that neither is lost beside 1. */
typedef struct {
    double occupied, vacant;
} bis_chances;

bis_chances bis_chances_at(const fmpq_t lambda);

/* The request's sweeps, or else those that bring a chain on `size` vertices within eps if each
 * sweep contracts distances by e^-rate. */
uint64_t bis_sweeps_for(const bis_sample_request *request, uint32_t size, double rate);

/* The rate that is assumed where none is proven. */
#define BIS_ASSUMED_RATE 0.25

#endif
