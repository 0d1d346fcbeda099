#include "kernels/series/costs.h"

#include <math.h>

double bis_links_seconds(const bis_series_profile *profile, uint32_t size) {
    return (70 + 3.5 * size * profile->d + 16 * profile->size[size].links) * BIS_NANOSECOND;
}

/* A tracker touches the neighbours of each vertex that enters or leaves the neighbourhood. */
static double tracker_step_seconds(const bis_series_profile *profile, uint32_t size) {
    const double new_neighbors = profile->d - profile->size[size].excess / size;
    return (16 + 1.8 * profile->d * (1 + new_neighbors)) * BIS_NANOSECOND;
}

double bis_shape_seconds(const bis_series_profile *profile, uint32_t size) {
    const double subsets = profile->reads_closures ? pow(2, size) : 0;
    return bis_links_seconds(profile, size) + subsets * tracker_step_seconds(profile, size);
}

static double cumulant_nanoseconds(const bis_size_profile *sets, uint32_t size) {
    return 0.5 * pow(3, size) * (1 + sets->excess);
}

double bis_weights_seconds(const bis_series_profile *profile) {
    const double order = profile->order;
    double nanoseconds = 0;
    for (uint32_t size = 1; size <= profile->largest; size++) {
        const bis_size_profile *sets = &profile->size[size];
        const double cumulant = cumulant_nanoseconds(sets, size);
        const double inversion = 80 * pow(2, size) * order * order;
        nanoseconds += sets->shapes * (size == profile->order ? cumulant : inversion);
    }
    return nanoseconds * BIS_NANOSECOND;
}

double bis_unlike_shapes_seconds(const bis_series_profile *profile) {
    const bis_size_profile *sets = &profile->size[profile->largest];
    const double reading = sets->links * (150 + 6 * pow(2, profile->largest));
    const double each = reading + 2 * cumulant_nanoseconds(sets, profile->largest);
    return sets->all_unlike ? sets->count * each * BIS_NANOSECOND : 0;
}

double bis_closure_walk_seconds(const bis_series_profile *profile) {
    double seconds = 0;
    for (uint32_t size = 1; size <= profile->largest; size++) {
        seconds += 2 * profile->size[size].count * tracker_step_seconds(profile, size);
    }
    return seconds;
}
