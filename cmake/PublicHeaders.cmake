# The installed headers, besides include/bisbench/bisbench.h and those in include/forwarding/.
# A name in any of them is a promise to users, so installing fails if one of them includes a header
# that is not listed here.
set(public_headers
    formats/formats.h
    formats/transform.h
    generators/generators.h
    kernels/bounds/degrees.h
    kernels/bounds/interval.h
    kernels/closure/closure.h
    kernels/closure/components.h
    kernels/closure/tracker.h
    kernels/containers/bound/bound.h
    kernels/containers/closed_sets/containers.h
    kernels/containers/fingerprints/cover.h
    kernels/containers/fingerprints/fingerprints.h
    kernels/containers/set_list.h
    kernels/containers/weight/weight.h
    kernels/core/bigraph.h
    kernels/core/bitset.h
    kernels/core/context.h
    kernels/core/flint.h
    kernels/core/graph.h
    kernels/core/linkage.h
    kernels/core/memory.h
    kernels/core/number.h
    kernels/core/parallel.h
    kernels/core/structure.h
    kernels/core/version.h
    kernels/count/count.h
    kernels/exact/exact.h
    kernels/expansion/expansion.h
    kernels/formulas/formulas.h
    kernels/kp/kp.h
    kernels/lemmas/lemmas.h
    kernels/observables/observables.h
    kernels/polymers/census.h
    kernels/polymers/polymers.h
    kernels/polymers/rule.h
    kernels/sample/sample.h
    kernels/series/series.h
    kernels/weitz/weitz.h)

# Details that release 0.1.0 installed. Their installed copies say so in their first line.
set(kept_headers
    kernels/containers/spread.h
    kernels/core/table.h
    kernels/count/methods/containers/container_sum.h
    kernels/count/methods/warmup/certificates.h)
