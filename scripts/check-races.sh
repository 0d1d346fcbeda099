#!/bin/sh
# Usage: scripts/check-races.sh BUILD_DIR
# Runs every variant of every kernel on three threads, in a clang build with ThreadSanitizer.
# Criterion cannot start under that sanitizer, so this goes through the program.
set -eu
program=$1/bisbench
# libomp is not instrumented; its Archer tool tells the sanitizer about OpenMP's barriers.
export TSAN_OPTIONS='ignore_noninstrumented_modules=1 halt_on_error=1'
export OMP_WAIT_POLICY=passive
runs=0

run() {
    # The sanitizer's memory layout does not survive the address randomisation of newer kernels.
    if ! output=$(setarch -R "$program" "$@" --threads 3 2>&1); then
        printf '%s\n' "$output" | tail -n 60 >&2
        echo "check-races: failed: bisbench $*" >&2
        exit 1
    fi
    runs=$((runs + 1))
}

variants_of() { setarch -R "$program" list | sed -n "s/^$1  *//p"; }

each_variant() {
    for variant in $(variants_of "$1"); do
        run "$@" --variant "$variant"
    done
}

each_variant closure random:n=600,d=6 --sets 2100
each_variant polymers random:n=200,d=5 --max-size 4
run polymers hypercube:d=5 --max-size 5 --by-vertex
each_variant containers crown:n=11
run containers random:n=22,d=5 --alpha 1/2 --list --variant tables
run containers blocks:count=3,size=16,d=8 --list
each_variant container-bound random:n=100,d=8 --max-size 2 --rows 10
each_variant fingerprints random:n=100,d=4 --vertex 0 --size 3
each_variant kp random:n=80,d=4 --lambda 4
each_variant series hypercube:d=6 --order 4 --rule all
each_variant series hypercube:d=6 --order 4 --rule all --exact --symmetry
run series random:n=2000,d=4 --order 5 --variant loops
each_variant formulas hypercube --order 5
run formulas hypercube --order 8
run lemmas random:n=14,d=4
run info planted:n=200,d=8
run info random:n=18,d=4
for variant in $(variants_of count | sed "s/ $(variants_of series).*//"); do
    run count random:n=32,d=5 --method exact --variant "$variant"
done
run count torus:side=10 --method exact --polynomial
run count torus:side=8 --method exact --variant symmetry
run count plane:q=5 --method exact --variant symmetry --shard 1/3
run count random:n=64,d=3 --method exact --variant tensors
run count random:n=12,d=4 --method warmup
run count random:n=100,d=3 --method weitz --variant depth --effort 8
run count random:n=100,d=3 --method weitz
run count torus:side=6 --method monotone --eps 0.1 --variant scalar
run count torus:side=10 --method monotone
run count torus:side=10 --method weitz --eps 0.1 --occupancy --marginals
run count hypercube:d=6 --method holder --effort 4
run count plane:q=11 --method expander --order 2
run count random:n=200,d=12 --method expander
run count blocks:count=3,size=24,d=12 --method containers --eps 0.2
run count blocks:count=40,size=5,d=3,links=0
for method in exact polymer self-reduce glauber; do
    run sample hypercube:d=5 --lambda 2 --samples 200 --method "$method"
done
run sample torus:side=10 --samples 200 --method perfect
run sample random:n=1000,d=12 --samples 20
echo "check-races: $runs runs, no race"
