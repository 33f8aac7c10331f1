# Every release's files still open, its programs still run, and its seeds give the same bits.
# tests/release/README.md describes the folders.
. tests/cli/common.sh

# A command may read the result of an earlier one, so today's results take the place of the old.
check_commands() {
    mv results old
    mkdir results scratch
    while read -r name status comparison arguments; do
        exits "$status" alphapoint $arguments
        cp out "results/$name"
        if [ ! -e "old/$name" ]; then
            [ ! -s out ] || fail "$release: alphapoint $arguments printed a result"
            continue
        fi
        jq -nr --rawfile old "old/$name" --rawfile new out --arg name "$name" --arg comparison "$comparison" \
            -f "$ROOT/tests/release/broken.jq" >broken || fail "$release: $name cannot be read"
        [ ! -s broken ] || fail "$release: alphapoint $arguments: $(head -n 8 broken)"
    done <commands
}

check_options() {
    while read -r command options; do
        exits 0 alphapoint "$command" --help
        for option in $options; do
            grep -qE -- "  $option( |\$)" out || fail "$release: the help of $command lacks $option"
        done
    done <options
}

check_library() {
    exits 0 $LINK program.c -L"$BUILD" -lalphapoint -Wl,-rpath,"$BUILD" -o program
    exits 0 ./program
    diff old/program.txt out || fail "$release: the program prints something else"
    for name in $(grep -o 'alp_[a-z0-9_]*(' alphapoint.h); do has program.c "$name"; done
    # The compiler refuses a function that is declared twice with different types.
    {
        echo "#include \"$ROOT/src/alphapoint.h\""
        awk '/^ALP_API/ { on = 1 } on; /;/ { on = 0 }' alphapoint.h
    } >both.c
    exits 0 $LINK -fsyntax-only both.c
}

for folder in "$ROOT"/tests/release-*; do
    release=${folder##*/}
    cp -r "$folder" "$WORK"
    cd "$WORK/$release" || exit
    check_commands
    check_options
    check_library
done
