# The build's own logic, with stand-ins for the system's tools.
. tests/cli/common.sh
unset MAKEFLAGS MFLAGS CC CFLAGS LDFLAGS BUILD LIBS
mkdir fake source
cp -r "$ROOT"/{Makefile,mk,src,analysis,plots,docs,tests} source
PATH=$WORK/fake:$PATH

# stand_in NAME SCRIPT
stand_in() {
    printf '#!/bin/sh\n%s\n' "$2" >"fake/$1"
    chmod +x "fake/$1"
}

exits 0 make -C source compile_commands.json CPPFLAGS='-DQUOTED=\"a\\b\"'
exits 0 jq -r '.[] | select(.file == "src/base/error.c") | .arguments[]' source/compile_commands.json
has out '-DQUOTED="a\b"'
mapfile -t arguments <out
(cd source && "${arguments[@]}" -fsyntax-only) || fail 'the listed command does not compile'

# deps installs what is missing and nothing else, and forbids apt to remove anything.
stand_in id 'echo 0'
stand_in apt-cache 'echo Version: 3.1'
stand_in apt-get "echo \"\$*\" >>'$WORK/asked'"
stand_in dpkg-query 'case $* in *" gcc") exit 1 ;; *) echo install ok installed ;; esac'
exits 0 make -C source deps
grep '^install' asked >installed
has installed ' --no-remove '
has installed ' gcc'
! grep -qE 'libgsl|gnuplot' installed || fail "deps installs again what is there: $(cat installed)"

# The compiler is asked for its target only after deps has installed it.
stand_in cc 'exit 127'
stand_in new-cc 'echo x86_64-linux-gnu'
stand_in apt-get "cp '$WORK/fake/new-cc' '$WORK/fake/cc'"
echo 'sources: ; @echo $(LIBRARY_SOURCES)' >source/mk/sources.mk
exits 0 make -C source -j 2 deps sources
has out avx2.c

# For Apple's compiler, nothing that only GNU's tools know is used.
stand_in cc 'case $1 in -dumpmachine) echo arm64-apple-darwin23.0.0 ;; esac'
exits 0 make -C source --dry-run install
for wanted in -liconv -D_DARWIN_C_SOURCE -dynamiclib libalphapoint.1.dylib; do has out $wanted; done
! grep -oE -m 1 -e '_XOPEN_SOURCE|-soname|objcopy|install -D|--gc-sections|avx2' out || fail 'this stops a Mac'

# The closing line counts the cases of programs, and what scripts leave out.
stand_in cases 'printf "%s\n" "[ RUN      ] a" "[       OK ] a" "[ RUN      ] b" "[  SKIPPED ] b" \
    "[ RUN      ] c" "[  FAILED  ] c" "[  SKIPPED ] 1 test(s), listed below:"; exit 1'
stand_in leaks 'printf "%s\n" "[ RUN      ] a" "[       OK ] a"; exit 1'
echo 'echo skipped: this; echo skipped: that' >skips.sh
exits 1 bash "$ROOT/tests/run.sh" fake/cases fake/leaks skips.sh
has out '3 passed, 2 failed, 3 skipped'
