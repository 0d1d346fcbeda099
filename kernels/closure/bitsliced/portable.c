/* Two words to a vector, which any compiler can lower for any processor. */
#define LANES 2
#define FIRST_HALVES 0, 2
#define SECOND_HALVES 1, 3
#define TARGET
#include "kernels/closure/bitsliced/slices.h"

const bis_slicer bis_slicer_portable = {sizeof(vector), close_batch, read_through};
