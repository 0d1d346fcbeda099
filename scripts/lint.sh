#!/bin/sh
# Usage: scripts/lint.sh BUILD_DIR [FILE...]
# clang-format and clang-tidy on the files named, or on all C files.
set -eu
cd "$(dirname "$0")/.."
build=$1
shift
if [ $# -eq 0 ]; then
    # shellcheck disable=SC2046 # the project's file names have no spaces
    set -- $(git ls-files '*.c' '*.h' '*.cpp')
fi
clang-format --dry-run --Werror "$@"
# One file a run: clang-tidy 14 misreads va_list in every file after the first.
# tests/compat compiles only with the macros that scripts/check-release.sh gives it.
printf '%s\n' "$@" | grep '\.c$' | grep -v '^tests/compat/' | xargs -r -n 1 -P "$(nproc)" \
    clang-tidy --quiet -p "$build" --extra-arg=-fno-caret-diagnostics
