#!/bin/sh
# Usage: check-circles.sh BUILD_DIR
#
# Fails if the built object files of the library and the program call each other in a circle, and
# names the files. A registry's table may point to rows whose functions call back into the registry:
# a row is data, and only uses of functions count.
set -eu
if [ $# -ne 1 ] || [ ! -d "$1/CMakeFiles" ]; then
    echo "usage: $0 BUILD_DIR" >&2
    exit 2
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
source_folder=$(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$1/CMakeCache.txt")
cd "$1/CMakeFiles"

# A build folder keeps the objects of files that have since been moved or deleted.
find . -path './*.dir/*' -name '*.c.o' | sort | while read -r object; do
    source=${object#./*.dir/}
    [ ! -f "$source_folder/${source%.o}" ] || echo "$object"
done >"$work/objects"
if [ ! -s "$work/objects" ]; then
    echo "check-circles: $1 has no object files; build it first" >&2
    exit 2
fi

xargs nm --portability --print-file-name --extern-only <"$work/objects" >"$work/symbols"
awk '{ file = $1; sub(/^\.\/[^\/]*\//, "", file); sub(/\.o:$/, "", file) }
     NR == FNR { if ($3 == "T") home[$2] = file; next }
     $3 == "U" && $2 in home { print file, home[$2] }' "$work/symbols" "$work/symbols" |
    sort -u >"$work/calls"
if ! tsort "$work/calls" >/dev/null 2>"$work/circles"; then
    sed 's/.*input contains a loop.*/check-circles: these files call each other in a circle:/
         s/^tsort: /    /' "$work/circles" >&2
    exit 1
fi
