#!/bin/sh
# Checks that includes point one way: a folder may include only itself and those before it.
set -eu
cd "$(dirname "$0")/.."
layers='kernels/core kernels/dense kernels/closure kernels/polymers kernels/containers kernels/kp kernels/symmetry kernels/series
        kernels/formulas kernels/expansion kernels/lemmas kernels/exact kernels/weitz kernels/bounds kernels/monotone kernels/count
        kernels/observables kernels/sample generators formats harness'
later=$(echo "$layers" | xargs)
for layer in $layers; do
    later=${later#"$layer"}
    later=${later# }
    [ -n "$later" ] || break
    if grep -rnE "#include \"($(echo "$later" | tr ' ' '|'))/" "$layer"; then
        echo "check-layers: $layer includes a later layer" >&2
        exit 1
    fi
done
# The same inside the harness, whose runner and report stand side by side on its store.
refuse() {
    if grep -rnE "#include \"harness/($2)/" "harness/$1"; then
        echo "check-layers: harness/$1 includes a later layer" >&2
        exit 1
    fi
}
refuse support 'config|store|runner|report|commands'
refuse config 'store|runner|report|commands'
refuse store 'runner|report|commands'
refuse runner 'report|commands'
refuse report 'runner|commands'
for folder in kernels/*; do
    echo "$layers" | grep -qw "$folder" || { echo "check-layers: $folder has no place" >&2 && exit 1; }
done
