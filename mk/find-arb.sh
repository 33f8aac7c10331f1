#!/bin/sh
# Prints the linker flags for Arb, found by linking. The arguments are the compiler and its flags.
probe=$(mktemp) || exit 1
trap 'rm -f "$probe"' EXIT
for libraries in '-lflint' '-lflint-arb -lflint' '-larb -lflint'; do
    # shellcheck disable=SC2086
    if echo 'void arb_exp(void); int main(void) { arb_exp(); return 0; }' |
        "$@" -x c - $libraries -o "$probe" 2>/dev/null; then
        echo "$libraries"
        exit
    fi
done
echo '-lflint-arb -lflint'
