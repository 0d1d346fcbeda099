#!/usr/bin/env bash
# Usage: scripts/check-release.sh BUILD_DIR
# Installs a build without sanitizers, and checks that all that was written against release 0.1.0
# still works with it (tests/compat/README.md). Then damages the copy, to see the checks fail.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd)
compat=$root/tests/compat
pinned=$compat/0.1.0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
prefix=$work/prefix
export PATH=$prefix/bin:$PATH LC_ALL=C OMP_WAIT_POLICY=passive

# A break is noted and the run goes on, so that one run shows them all.
broken() { echo "check-release: $*" >>"$work/breaks"; }
attempt() {
    "$@" >out 2>err </dev/null || broken "failed: $(cut -c -160 <<<"$*" && head -n 20 err)"
}

# Usage: expect_all WHAT WANTED FOUND, with words in the last two.
expect_all() {
    local lost
    lost=$(comm -23 <(tr -s ' ' '\n' <<<"$2" | sort -u) <(tr -s ' ' '\n' <<<"$3" | sort -u))
    [ -z "$lost" ] || broken "$1 lacks: ${lost//$'\n'/ }"
}

reached_from() {
    awk -v first="$1" '{ includes[$1] = $0 }
        END { count = 1; queue[1] = first; seen[first] = 1
              for (i = 1; i <= count; i++) {
                  print queue[i]
                  for (j = split(includes[queue[i]], names); j > 1; j--)
                      if (!seen[names[j]]++) queue[++count] = names[j] } }' "$pinned/headers.txt"
}

compile_names() {
    local sees
    mapfile -t sees < <(reached_from "$1" | sed 's/\.h$//; s/[^a-z0-9]/_/g; s/^/-DSEES_/')
    attempt "${CC:-cc}" -std=c11 -Werror -I"$prefix/include" "-DINCLUDED=<bisbench/$1>" \
        "${sees[@]}" "$compat/names.c" "${@:2}"
}

check_headers() {
    while read -r header _; do
        compile_names "$header" -fsyntax-only
    done <"$pinned/headers.txt"
}

# The link line of that release, with no search path for shared libraries.
check_linking() {
    local arb=() folder
    folder=$(dirname "$(find "$prefix" -name libbisbench.a)")
    if grep -q '^FLINT_ARB_LIBRARY.*=/' "$build/CMakeCache.txt"; then
        arb=("$(sed -n 's/^FLINT_ARB_LIBRARY[^=]*=//p' "$build/CMakeCache.txt")")
    fi
    compile_names bisbench.h -o names -L"$folder" -lbisbench "${arb[@]}" -lflint -lmpfr -lgmp \
        -lnauty -lz -fopenmp -pthread -lm
    attempt ./names
}

# --help is obeyed only once every word has been accepted. An option that is accepted but no longer
# shown has lost its effect.
check_options() {
    while read -r command options; do
        local words=() choices
        for word in $options; do
            if [[ $word == *=* ]]; then
                IFS='|' read -ra choices <<<"${word#*=}"
                words+=("${choices[@]/#/${word%%=*}=}")
            else
                words+=("$word")
            fi
        done
        attempt bisbench "$command" "${words[@]}" --help
        expect_all "the help of $command" "$(grep -oE -e '--[a-z0-9-]+' <<<"--help $options")" \
            "$(grep -oE -e '^  (-., )?--[a-z0-9-]+' out)"
    done <"$pinned/options.txt"
}

check_lists() {
    # shellcheck disable=SC2016 # jq's variable
    local entries='paths(strings) as $path | "\($path[:-1] | join(".")):\(getpath($path))"'
    expect_all "bisbench list" "$(jq -r "$entries" "$pinned/list.json")" \
        "$(bisbench list --json | jq -r "$entries")"
    expect_all "the installed tree" "$(cat "$pinned/files.txt")" "$(cd "$prefix" && find share)"
}

check_keys_of() {
    attempt sh -c "$1"
    expect_all "$1" "$2" "$(jq -rnf "$compat/keys.jq" out | sed 'p; s/:[a-z]*$/:/')"
}

check_keys() {
    while read -r command && read -r keys; do
        check_keys_of "$command" "$keys"
    done <"$pinned/keys.txt"
}

check_sweeps() {
    mkdir -p harness
    cp -r "$pinned/sweeps" harness/
    ln -sfn "$prefix/share/bisbench/data" data
    for sweep in full peers-exact peers-igraph; do # full includes all the others
        attempt bisbench bench "harness/sweeps/$sweep.ini" --dry-run --json
        jq -r '.point[:8]' out
    done >points
    expect_all "the list of the sweeps' points" "$(cat "$pinned/points.txt")" "$(cat points)"
}

same_rows() {
    cmp -s <(jq -cS . stored/runs.jsonl | sort) <(jq -cS . "$1/runs.jsonl" | sort) ||
        broken "the stored run has other rows once it is $1"
}

check_stored_run() {
    rm -rf resumed merged
    cp -r stored resumed
    attempt bisbench bench stored/sample.ini -o resumed --on-change keep
    same_rows resumed
    attempt bisbench merge stored resumed -o merged --mixed
    same_rows merged
    attempt bisbench report merged --formats none
    grep -q 'bulk: 32.0× walk' out || broken "the report on the stored run has another speed-up"
}

# Usage: must_notice FILE SED-SCRIPT CHECK...
must_notice() {
    cp -p "$1" intact
    if [ "$2" = remove ]; then rm "$1"; else sed -i "$2" "$1"; fi
    "${@:3}"
    mv intact "$1"
    [ -s breaks ] || { echo "check-release: $3 did not notice '$2' in $1" >&2 && exit 1; }
    rm breaks
}

check_the_checks() {
    local core=$prefix/include/bisbench/kernels/core program=$prefix/bin/bisbench
    local names=(compile_names kernels/core/graph.h -fsyntax-only)
    must_notice "$core/graph.h" remove "${names[@]}"
    must_notice "$core/graph.h" 's/bis_graph_digest/bis_graph_hash/' "${names[@]}"
    must_notice "$core/graph.h" 's/^uint32_t bis_graph_find/uint64_t bis_graph_find/' "${names[@]}"
    must_notice "$core/graph.h" 's/uint32_t from, to/uint32_t to, from/' "${names[@]}"
    must_notice "$core/graph.h" '/define BIS_NO_VERTEX/d' "${names[@]}"
    must_notice "$core/context.h" 's/^    BIS_TIMEOUT,/BIS_NEW, &/' "${names[@]}"
    must_notice "$program" 's/by-vertex/by-vortex/' check_options
    must_notice "$program" 's/bitsets/bitsuts/' check_lists
    must_notice "$program" 's/log_xi/log_yi/' check_keys_of "bisbench series cycle:n=4 --json" \
        log_xi:number
    must_notice "$prefix/share/bisbench/data/graphs/random-64-16.edges" 1,9d check_sweeps
    must_notice stored/runs.jsonl '1s/"id":"./"id":"0/' check_stored_run
}

cmake --install "$build" --prefix "$prefix" >/dev/null
cp -r "$root/tests/data/schema-1" stored
for part in headers linking options lists keys sweeps stored_run; do
    "check_$part"
done
if [ -s breaks ]; then
    cat breaks >&2
    exit 1
fi
check_the_checks
echo "check-release: all of release 0.1.0 still works"
