# Release 1.0's files still open, its programs still run, and its seeds give the same bits.
. tests/cli/common.sh
cp -r "$ROOT"/tests/release-1.0/* .

while read -r name status arguments; do
    exits "$status" alphapoint $arguments --json
    jq -r --slurpfile old "results/$name.json" -f broken.jq out >broken || fail "$name gives no JSON"
    [ -s out ] && [ ! -s broken ] || fail "alphapoint $arguments: $(head -n 8 broken)"
done <commands

while read -r command options; do
    exits 0 alphapoint "$command" --help
    for option in $options; do has out "  $option "; done
done <options

exits 0 $LINK program.c -L"$BUILD" -lalphapoint -Wl,-rpath,"$BUILD" -o program
exits 0 ./program
diff results/program.txt out || fail 'the program prints something else'
# The compiler refuses a function that is declared twice with different types.
{
    echo "#include \"$ROOT/src/alphapoint.h\""
    awk '/^ALP_API/ { on = 1 } on; /;/ { on = 0 }' alphapoint.h
} >both.c
exits 0 $LINK -fsyntax-only both.c

# Release 1.0's search finds this for the seed 1.
exits 0 alphapoint worst-case --policy dsos --cv2 0 --machines 2 --budget 3000 --output worst.csv --json
has out '"ratio": 2.2677878179'
