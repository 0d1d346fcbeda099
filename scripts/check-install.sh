#!/bin/sh
# Usage: scripts/check-install.sh BUILD_DIR
# Installs a build without sanitizers under a temporary prefix, uses it from elsewhere as a user
# would, and then does the same with the contents of the Debian package.
set -eu
build=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "check-install: $*" >&2
    exit 1
}

quietly() {
    "$@" >log 2>&1 || { cat log >&2; fail "failed: $*"; }
}

check_program() {
    cat >tiny.ini <<END
[tiny]
command = polymers
graph = $1/share/bisbench/data/graphs/heawood.edges
max-size = 2, 3
repeats = 1
END
    rm -rf tiny
    quietly "$1/bin/bisbench" bench tiny.ini -o tiny
    quietly "$1/bin/bisbench" report tiny
    [ -n "$(find tiny -name '*.png' -size +1k)" ] || fail "report drew nothing"

    # The installed sweeps must be found before the source tree's, and must find their graphs.
    sweeps=$1/share/bisbench/harness/sweeps
    cp tiny.ini "$sweeps/installed-only.ini"
    for name in installed-only quick; do
        quietly "$1/bin/bisbench" bench $name --dry-run
    done
}

check_pkg_config() {
    flags=$(PKG_CONFIG_PATH=$(dirname "$(find "$1" -name bisbench.pc)") \
        pkg-config --cflags --libs bisbench)
    # shellcheck disable=SC2086 # one flag a word
    ${CC:-cc} -std=c11 -Wall -Wextra -Werror "$1/share/doc/bisbench/examples/count.c" $flags -o count
    [ "$(./count)" = 254475 ] || fail "the example built with pkg-config miscounts"
}

check_find_package() {
    quietly cmake -S "$1/share/doc/bisbench/examples" -B example -DCMAKE_PREFIX_PATH="$1"
    quietly cmake --build example
    [ "$(example/count)" = 254475 ] || fail "the example built with find_package miscounts"
}

check_manual() {
    LC_ALL=C.UTF-8 man --warnings -l "$1/share/man/man1/bisbench.1" >page 2>warnings
    [ ! -s warnings ] || fail "the man page has faults: $(cat warnings)"
    grep -q -e '--double-cover' page || fail "the man page lacks the options"
    offered=$(bash -c '. "$1"; COMP_WORDS=(bisbench count --method exp); COMP_CWORD=3; _bisbench
        echo "${COMPREPLY[*]}"' bash "$1/share/bash-completion/completions/bisbench")
    [ "$offered" = expander ] || fail "completion offers '$offered'"
}

quietly cmake --install "$build" --prefix "$work/prefix"
for check in check_program check_pkg_config check_find_package check_manual; do
    $check "$work/prefix"
done

quietly cpack --config "$build/CPackConfig.cmake" -B "$work/package"
depends=$(dpkg-deb --field package/*.deb Depends)
for name in gnuplot libflint-dev libjansson libinih libnauty zlib1g; do
    case $depends in *"$name"*) ;; *) fail "the package does not depend on $name" ;; esac
done
dpkg-deb --extract package/*.deb root
check_program "$work/root/usr"
check_pkg_config "$work/root/usr"
echo "check-install: the installed tree and the package work"
