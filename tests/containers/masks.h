/* Between the kernels' lists and the brute-force checker's masks. */
#ifndef BIS_TESTS_CONTAINERS_MASKS_H
#define BIS_TESTS_CONTAINERS_MASKS_H

#include "kernels/containers/set_list.h"

static inline uint32_t mask_of(bis_set set) {
    uint32_t mask = 0;
    for (uint32_t i = 0; i < set.size; i++) {
        mask |= UINT32_C(1) << set.members[i];
    }
    return mask;
}

static inline bis_set set_of(uint32_t members[32], uint32_t mask) {
    uint32_t size = 0;
    for (uint32_t x = 0; x < 32; x++) {
        members[size] = x;
        size += mask >> x & 1;
    }
    return (bis_set){members, size};
}

#endif
