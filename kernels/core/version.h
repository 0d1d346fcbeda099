/* The release. This is the one place that states it: the build reads these three lines. */
#ifndef BIS_CORE_VERSION_H
#define BIS_CORE_VERSION_H

#include "kernels/core/linkage.h"

#define BIS_VERSION_MAJOR 0
#define BIS_VERSION_MINOR 2
#define BIS_VERSION_PATCH 0

/* For comparing, as in `#if BIS_VERSION >= BIS_VERSION_OF(0, 2, 0)`. */
#define BIS_VERSION_OF(major, minor, patch) (10000 * (major) + 100 * (minor) + (patch))
#define BIS_VERSION BIS_VERSION_OF(BIS_VERSION_MAJOR, BIS_VERSION_MINOR, BIS_VERSION_PATCH)

/* "MAJOR.MINOR.PATCH". The second step lets the three names expand before they are quoted. */
#define BIS_VERSION_STRING                                                                         \
    BIS_VERSION_EXPAND(BIS_VERSION_MAJOR, BIS_VERSION_MINOR, BIS_VERSION_PATCH)
#define BIS_VERSION_EXPAND(major, minor, patch) BIS_VERSION_QUOTE(major, minor, patch)
#define BIS_VERSION_QUOTE(major, minor, patch) #major "." #minor "." #patch

BIS_BEGIN_DECLS

/* BIS_VERSION_STRING of the library that is running, which may be newer than the headers were. */
const char *bis_version(void);

BIS_END_DECLS

#endif
