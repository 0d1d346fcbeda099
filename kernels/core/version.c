#include "kernels/core/version.h"

const char *bis_version(void) {
    return BIS_VERSION_STRING;
}
