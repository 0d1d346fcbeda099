#!/bin/sh
# Usage: scripts/check-tutorial.sh BUILD_DIR
# Follows docs/variants.md in a scratch copy: saves its files and runs its commands, `make` too.
# Then checks that each new variant is listed, agrees with the reference, and is not the default.
# BUILD_DIR must be up to date, since its objects stand in for the files that the page leaves alone.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
built=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "check-tutorial: $*" >&2
    exit 1
}

cached() {
    sed -n "s/^$1:[A-Z]*=//p" "$built/CMakeCache.txt"
}

mkdir "$scratch/copy"
cd "$scratch/copy"
for part in "$root"/*; do
    if [ "$part" != "$built" ] && [ ! -e "$part/CMakeCache.txt" ] && [ "$part" != "$root/results" ]; then
        cp -R "$part" .
    fi
done

# The compiler's launcher. New files and those that expand a table of variants are compiled.
cat >"$scratch/reuse" <<'END'
#!/bin/sh
for word; do
    case ${before:-} in
    -o) object=$word ;;
    -c) source=$word ;;
    -MF) dependencies=$word ;;
    esac
    before=$word
done
if [ -f "$TUTORIAL_BUILT/$object" ] && [ -f "$TUTORIAL_ROOT/${source#"$TUTORIAL_COPY"/}" ] &&
    ! grep -q '_VARIANTS(' "$source"; then
    echo "$object: $source" >"${dependencies:-/dev/null}"
    exec cp "$TUTORIAL_BUILT/$object" "$object"
fi
exec "$@"
END
chmod +x "$scratch/reuse"
CMAKE_FLAGS="-DCMAKE_C_COMPILER_LAUNCHER=$scratch/reuse -DBISBENCH_WERROR=ON"
CMAKE_FLAGS="$CMAKE_FLAGS -DBISBENCH_SANITIZE=$(cached BISBENCH_SANITIZE)"
CC=$(cached CMAKE_C_COMPILER)
CMAKE_GENERATOR=$(cached CMAKE_GENERATOR)
export CMAKE_FLAGS CC CMAKE_GENERATOR NO_INSTALL=1
export TUTORIAL_BUILT="$built" TUTORIAL_ROOT="$root" TUTORIAL_COPY="$PWD"
unset BUILD MAKEFLAGS

# A block after "Save this as `FILE`" becomes a command that writes it.
awk '/^Save this as `/ { split($0, words, "`"); file = words[2] }
     /^```$/ { if (saving) print "END_OF_FILE"; inside = saving = 0; next }
     /^```/ { saving = file != ""; inside = saving || $0 == "```sh"
              if (saving) print "cat >" file " <<\\END_OF_FILE"
              file = ""; next }
     inside' docs/variants.md >"$scratch/page.sh"
if ! sh -ex "$scratch/page.sh" >"$scratch/log" 2>&1; then
    tail -n 30 "$scratch/log" >&2
    fail "a step of docs/variants.md failed"
fi

without_variant() {
    sed 's/"variant": "[^"]*"//' "$1"
}

# Arguments: the variant, then the command that the page runs it with.
check() {
    variant=$1
    shift
    listed=$(build/bisbench "$1" --help | sed -n 's/^Variants, the reference first: //p')
    case "$listed " in
    *" $variant "*) ;;
    *) fail "$1 --help does not list $variant" ;;
    esac
    build/bisbench "$@" --json --variant "$variant" >"$scratch/new"
    build/bisbench "$@" --json --variant "${listed%% *}" >"$scratch/reference"
    build/bisbench "$@" --json >"$scratch/default"
    grep -q "\"variant\": \"$variant\"" "$scratch/new" || fail "$1 did not run $variant"
    [ "$(without_variant "$scratch/new")" = "$(without_variant "$scratch/reference")" ] ||
        fail "$1: $variant disagrees with ${listed%% *}"
    if grep -q "\"variant\": \"$variant\"" "$scratch/default"; then
        fail "$1: $variant became the default"
    fi
}

sed -n 's|^build/bisbench \(.*\) --variant \([a-z]*\)$|\2 \1|p' "$scratch/page.sh" >"$scratch/runs"
for kernel in closure polymers containers kp series; do
    words=$(grep "^[a-z]* $kernel " "$scratch/runs") || fail "the page runs no variant of $kernel"
    # shellcheck disable=SC2086 # the page's words are the arguments
    check $words
done
echo "check-tutorial: each new variant is listed, agrees, and is not the default"
