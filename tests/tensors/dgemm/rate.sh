#!/bin/sh
# Builds rate.c in the current folder, and runs it on so many threads. Usage: rate.sh THREADS
set -eu
"${CC:-cc}" -O2 -o dgemm_rate "$(dirname "$0")/rate.c" -l:libopenblas.so.0 || exit 3
OPENBLAS_NUM_THREADS=$1 OMP_NUM_THREADS=$1 exec ./dgemm_rate
