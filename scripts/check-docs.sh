#!/bin/sh
# Usage: scripts/check-docs.sh BUILD_DIR [PAGE...]
# Runs the ```sh and ```console blocks of the README and docs/, or of the pages given, a page at a
# time, in a scratch folder. Then checks that every relative link has a target.
#
# A ```sh block must succeed; one that builds, installs or needs a cluster is left out. In a
# ```console block each `$ command` must print, on stdout and stderr, the lines below it. There `...`
# stands for any text, or alone for any number of lines, and spaces may differ in number. The
# command may fail only if the last line shown is a message of bisbench's.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
PATH=$(cd "$1" && pwd):$PATH
shift
export LC_ALL=C.UTF-8
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Prints the page as a script, and writes the output that it shows for line N to $2.N.shown.
script_of() {
    awk -v stem="$2" '
        function end_command() {
            if (line == 0) return
            printf "set +ex\n{ %s\n} >\"%s.%d.printed\" 2>&1\n", command, stem, line
            printf "echo $? >\"%s.%d.status\"\nset -ex\n", stem, line
            printf "%s", shown >(stem "." line ".shown")
            close(stem "." line ".shown")
            line = 0
        }
        /^```(sh|console)$/ { kind = substr($0, 4); block = ""; skip = 0; next }
        /^```$/ { if (kind == "sh" && !skip) printf "%s", block; end_command(); kind = "" }
        kind == "sh" {
            block = block $0 "\n"
            skip = skip || /^(make|cmake|cc|sudo|git|sbatch|\.ci)[ \/]|^make$|bench (quick|full)/
        }
        kind != "console" { next }
        line > 0 && command ~ /\\$/ { command = command "\n" $0; next }
        /^\$ / { end_command(); line = NR; command = substr($0, 3); shown = ""; next }
        line > 0 { shown = shown $0 "\n"; next }
        { print "check-docs: " FILENAME ", line " NR ": output of no command" >"/dev/stderr"; exit 1 }
    ' "$1"
}

# Whether the lines of file $2 fit the patterns of file $1.
fits() {
    awk '
        function fits_line(pattern, text,    gap, i) {
            gap = index(pattern, "...")
            if (gap == 0) return (pattern "") == (text "")
            if (substr(pattern, 1, gap - 1) != substr(text, 1, gap - 1)) return 0
            for (i = gap; i <= length(text) + 1; i++)
                if (fits_line(substr(pattern, gap + 3), substr(text, i))) return 1
            return 0
        }
        { gsub(/[ \t]+/, " "); sub(/ $/, "") }
        FILENAME == ARGV[1] { shown[++patterns] = $0; next }
        { printed[++lines] = $0 }
        END {
            # At a mismatch, the last `...` takes one more line.
            for (p = t = 1; t <= lines; )
                if (p <= patterns && shown[p] == "...") { gap = p++; resume = t }
                else if (p <= patterns && fits_line(shown[p], printed[t])) { p++; t++ }
                else if (gap) { p = gap + 1; t = ++resume }
                else exit 1
            while (p <= patterns && shown[p] == "...") p++
            exit p <= patterns
        }' "$1" "$2"
}

check_outputs() {
    for shown in "$2".*.shown; do
        [ -e "$shown" ] || continue
        stem=${shown%.shown}
        if [ "$(cat "$stem.status")" != 0 ] && ! tail -n 1 "$shown" | grep -q '^bisbench: '; then
            fault="the command failed"
        elif ! fits "$shown" "$stem.printed"; then
            fault="the output is not as shown"
        else
            continue
        fi
        cat "$stem.printed" >&2
        echo "check-docs: $1, line ${stem##*.}: $fault; it printed the above" >&2
        exit 1
    done
}

run_page() {
    folder=$scratch/page-$(basename "$(dirname "$1")")-$(basename "$1" .md)
    mkdir "$folder"
    for part in data examples harness scripts tests; do
        ln -s "$root/$part" "$folder/$part"
    done
    script_of "$1" "$folder" >"$folder.sh"
    if ! (cd "$folder" && sh -ex "$folder.sh") >"$folder.log" 2>&1; then
        tail -n 20 "$folder.log" >&2
        echo "check-docs: a command in $1 failed" >&2
        exit 1
    fi
    check_outputs "$1" "$folder"
}

check_links() {
    grep -o '](\([^)#: ]\+\)[#)]' "$1" | sed 's/^](//; s/.$//' | while read -r target; do
        if [ ! -e "$(dirname "$1")/$target" ]; then
            echo "check-docs: $1 links to $target, which does not exist" >&2
            exit 1
        fi
    done
}

if [ $# -eq 0 ]; then
    for page in "$root"/*.md; do
        check_links "$page"
    done
    set -- "$root"/README.md "$root"/docs/*.md "$root"/docs/*/*.md
fi
for page in "$@"; do
    run_page "$page"
    check_links "$page"
done
echo "check-docs: $(cat "$scratch"/*.sh | grep -c bisbench) commands ran," \
    "$(find "$scratch" -maxdepth 1 -name '*.shown' | wc -l) outputs are as shown, and the links hold"
