#include "kernels/closure/bitsliced/bitsliced.h"

#ifdef __x86_64__
#define LANES 4
#define FIRST_HALVES 0, 4, 1, 5
#define SECOND_HALVES 2, 6, 3, 7
#define TARGET BIS_AVX2
#include "kernels/closure/bitsliced/slices.h"

const bis_slicer bis_slicer_avx2 = {sizeof(vector), close_batch, read_through};
#endif
