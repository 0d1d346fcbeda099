/* How many batches each level gets. It decides the cost and the width, never the validity. */
#ifndef BIS_MONOTONE_ALLOCATION_H
#define BIS_MONOTONE_ALLOCATION_H

#include "kernels/monotone/levels.h"

/* What the stakes are set by, for residuals that are weighted by their share of the integral. */
typedef struct {
    double worst[2]; /* proven */
    double squares;  /* expected */
    double surprise; /* for each end */
} bis_exposure;

bis_exposure bis_levels_exposure(const bis_levels *levels, double delta);

/* Sets the levels' batches, and the effort's samples and `cut_short`. */
void bis_levels_allocate(bis_levels *levels, bis_monotone_effort *effort,
                         const bis_chain_session *session);

#endif
