#!/bin/sh
# Usage: scripts/check-corpus.sh DIR [BUILD_DIR]
# Runs the program on public graph files that are not distributed with it. DIR holds the files named
# below, and SOURCES.tsv, which gives each one's origin and, in columns 7 and 8, its vertices and
# edges. The counts are published, follow from a formula, or come from programs that share no code
# with bisbench.
set -eu
program=$(cd "${2:-$(dirname "$0")/../build}" && pwd)/bisbench
cd "$1"
failures=0

# expect STATUS TEXT ARGUMENT...: the program exits with STATUS and prints TEXT.
expect() {
    wanted=$1 text=$2 status=0
    shift 2
    output=$("$program" "$@" --time-limit 120 2>&1 </dev/null) || status=$?
    case $status:$output in
    "$wanted":*"$text"*) ;;
    *)
        printf 'bisbench %s\nshould exit %s and print %s, but exited %s:\n%.600s\n' \
            "$*" "$wanted" "$text" "$status" "$output" >&2
        failures=$((failures + 1))
        ;;
    esac
}

expect_count() {
    value=$1
    shift
    expect 0 "\"value\": \"$value\"" count --method exact --json "$@"
}

sizes=$(tail -n +2 SOURCES.tsv | cut -f 1,7,8)
while read -r file vertices edges; do
    case $file in *.clq) flag=--complement ;; *) flag=--complement=no ;; esac
    expect 0 "p tw $vertices $edges" convert "$file" $flag --to pace
done <<END
$sizes
END

for file in *.graph6 *.s6 *.gr; do
    case $file in *.gr) first=1 ;; *) first=0 ;; esac
    expect 0 '"girth"' info "$file" --json
    expect 0 "\"closure\": [$first]" closure "$file" --set $first --json
    expect 0 '"census"' polymers "$file" --max-size 2 --json
    expect 0 '"census"' containers "$file" --alpha 1/100 --json
    expect 0 '"holds"' kp "$file" --max-size 2 --json
    expect 0 '"terms"' series "$file" --order 3 --json
done

expect_count 458 heawood.graph6
expect_count 6212 desargues.graph6
expect_count 476187 TutteCoxeterGraph.gr
expect_count 10027634 pg2-4.s6
expect_count 16434598425 GrayGraph.gr
expect_count 104914791465588879 FosterGraph.gr
expect_count 104914791465588879 CubicATgraphs_90.s6
expect_count 179923831444722 GB_46_2_H_46.alist
expect_count 19768832143 CubeGraph_6.gr # OEIS A027624
expect_count 19768832143 hamming6-2.clq --complement
expect_count 28143753123 circulant_50.mtx       # the Lucas number L(50)
expect_count 147573952589676412927 bcsstk02.mtx # 2^67 - 1

expect 0 '"guarantee": "certified"' count pg2-16.s6 --method expander --eps 1e-6 --json
expect 0 'read as a biadjacency matrix' info bcsstk02.mtx
expect 0 "$(printf '}\n{')" polymers CubicATgraphs_1000.s6 --json # a result for each of two graphs
expect 2 'not regular' series MACKAY_504_1008.alist
expect 2 'odd cycle' series hamming6-2.clq
expect 2 'like a row number' info SOURCES.tsv

for file in $(echo "$sizes" | cut -f 1); do
    if "$program" convert "$file" 2>&1 >/dev/null | grep warning >&2; then
        failures=$((failures + 1))
    fi
done

[ $failures -eq 0 ] || { echo "check-corpus: $failures checks failed" >&2 && exit 1; }
echo "check-corpus: all checks passed"
