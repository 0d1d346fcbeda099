#!/bin/sh
# Usage: scripts/lint.sh BUILD_DIR [FILE...]
# clang-format and clang-tidy on the files named, or on all C files.
set -eu
cd "$(dirname "$0")/.."
build=$1
shift
if [ $# -eq 0 ]; then
    # shellcheck disable=SC2046 # the project's file names have no spaces
    set -- $(git ls-files '*.c' '*.h')
fi
clang-format --dry-run --Werror "$@"
# One file a run: clang-tidy 14 misreads va_list in every file after the first.
printf '%s\n' "$@" | grep '\.c$' | xargs -r -n 1 -P "$(nproc)" \
    clang-tidy --quiet -p "$build" --extra-arg=-fno-caret-diagnostics
