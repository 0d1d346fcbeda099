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
    "$@" >log 2>&1 || { sed "/^-- Installing/d" log >&2; fail "failed: $*"; }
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

# Usage: build_example PREFIX PACKAGE FILE COMPILER...
build_example() {
    flags=$(PKG_CONFIG_PATH=$(dirname "$(find "$1" -name bisbench.pc)") \
        pkg-config --cflags --libs "$2")
    package=$2 file=$1/share/doc/bisbench/examples/$3
    shift 3
    # shellcheck disable=SC2086 # one flag a word
    "$@" -Wall -Wextra -Werror "$file" $flags -o count
    [ "$(./count 2>&1)" = 254475 ] || fail "$file built with pkg-config's $package miscounts"
}

loads_shared_library() { readelf -d "$1" | grep -q 'NEEDED.*libbisbench\.so\.[0-9]*\.[0-9]*]'; }

check_pkg_config() {
    build_example "$1" bisbench count.c "${CC:-cc}" -std=c11
    ! loads_shared_library count || fail "-lbisbench no longer means the static library"
    build_example "$1" bisbench count.cpp "${CXX:-c++}" -std=c++11
    build_example "$1" bisbench-shared count.c "${CC:-cc}" -std=c11
    loads_shared_library count || fail "bisbench-shared does not give the shared library"
}

check_find_package() {
    quietly cmake -S "$1/share/doc/bisbench/examples" -B example -DCMAKE_PREFIX_PATH="$1"
    quietly cmake --build example
    for program in example/count example/count_cpp; do
        [ "$($program 2>&1)" = 254475 ] || fail "$program, built with find_package, miscounts"
    done
    loads_shared_library example/count_cpp || fail "bisbench::shared is not the shared library"
}

# Each header alone, and twice over. Then C++ must see every function with C's linkage: a second
# declaration that says so conflicts with a first that does not.
check_headers() {
    strict="-I$1/include -Wall -Wextra -pedantic -Werror -fsyntax-only"
    # shellcheck disable=SC2086 # one flag a word
    for header in $(cd "$1/include" && find bisbench -name '*.h'); do
        printf '#include <%s>\n' "$header" "$header" | tee -a all.h >alone.h
        echo 'int main(void);' >>alone.h # C forbids a file of macros alone
        quietly "${CC:-cc}" -std=c11 $strict -x c alone.h
        quietly "${CXX:-c++}" -std=c++11 $strict -x c++ alone.h
    done
    "${CC:-cc}" -I"$1/include" -E -P all.h | grep -ow 'bis_[a-z0-9_]*' | sort -u >declared
    nm -D --defined-only "$(find "$1" -type f -name 'libbisbench.so.*')" |
        awk '$2 == "T" { print $3 }' | sort | comm -12 - declared >functions
    grep -qx bis_count functions || fail "the shared library does not export bis_count"
    sed 's/.*/extern "C" decltype(&) &;/' functions | cat all.h - >linkage.cpp
    # shellcheck disable=SC2086 # one flag a word
    quietly "${CXX:-c++}" -std=c++20 $strict linkage.cpp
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
for check in check_program check_headers check_pkg_config check_find_package check_manual; do
    $check "$work/prefix"
done

quietly cpack --config "$build/CPackConfig.cmake" -B "$work/package"
depends=$(dpkg-deb --field package/*.deb Depends)
for name in gnuplot libflint-dev libjansson libinih libopenblas zlib1g; do
    case $depends in *"$name"*) ;; *) fail "the package does not depend on $name" ;; esac
done
dpkg-deb --extract package/*.deb root
check_program "$work/root/usr"
check_pkg_config "$work/root/usr"
echo "check-install: the installed tree and the package work"
