/* The whole library. Each of these headers can also be included alone. */
#ifndef BIS_BISBENCH_H
#define BIS_BISBENCH_H

#include "formats/formats.h"
#include "formats/transform.h"
#include "generators/generators.h"
#include "kernels/closure/closure.h"
#include "kernels/closure/tracker.h"
#include "kernels/containers/bound/bound.h"
#include "kernels/containers/closed_sets/containers.h"
#include "kernels/containers/fingerprints/cover.h"
#include "kernels/containers/fingerprints/fingerprints.h"
#include "kernels/containers/weight/weight.h"
#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/parallel.h"
#include "kernels/core/structure.h"
#include "kernels/core/version.h"
#include "kernels/count/count.h"
#include "kernels/exact/exact.h"
#include "kernels/expansion/expansion.h"
#include "kernels/formulas/formulas.h"
#include "kernels/kp/kp.h"
#include "kernels/lemmas/lemmas.h"
#include "kernels/observables/observables.h"
#include "kernels/polymers/polymers.h"
#include "kernels/sample/sample.h"
#include "kernels/series/series.h"
#include "kernels/weitz/weitz.h"

#endif
