/* Two words to a vector, which any compiler can lower for any processor. */
#define LANES 2
#define TARGET
#include "kernels/monotone/bitsliced/sweeps.h"

const bis_batch_runner bis_sliced_batch_portable = run_batch;
