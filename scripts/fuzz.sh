#!/bin/sh
# Usage: scripts/fuzz.sh [SECONDS [TARGET...]]
# Runs each libFuzzer target of fuzz/ (graphs, specs, options, sweeps, results) for SECONDS (5).
# BUILD names a clang build with AddressSanitizer and the tests (build-sanitize, configured here if
# it is new), and SEED the search's seed (1). An input that fails is saved in BUILD/fuzz.
set -eu
cd "$(dirname "$0")/.."
build=${BUILD:-build-sanitize}
seconds=${1:-5}
[ $# -eq 0 ] || shift
# shellcheck disable=SC2046 # the folders' names have no spaces
[ $# -gt 0 ] || set -- $(ls fuzz/seeds)

[ -f "$build/CMakeCache.txt" ] ||
    cmake -S . -B "$build" -DCMAKE_C_COMPILER=clang -DBISBENCH_TESTS=ON \
        -DBISBENCH_SANITIZE=address,undefined
cmake --build "$build" --parallel "$(nproc)" --target fuzzers

for target in "$@"; do
    corpus=$build/fuzz/corpus-$target
    log=$build/fuzz/$target.log
    rm -rf "$corpus"
    mkdir "$corpus"
    if ! "$build/fuzz/fuzz_$target" -seed="${SEED:-1}" -max_total_time="$seconds" -timeout=60 \
        -artifact_prefix="$build/fuzz/$target-" "$corpus" "fuzz/seeds/$target" \
        >"$log" 2>&1; then
        tail -n 60 "$log" >&2
        echo "fuzz: $target failed; give the saved input to $build/fuzz/fuzz_$target" >&2
        exit 1
    fi
    echo "fuzz: $target: $(tail -n 1 "$log")"
done
