/* Kept for compatibility: this header's path in release 0.1.0. */
#include "kernels/bounds/degrees.h"
