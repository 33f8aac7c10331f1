# Sourced by the command's tests. It moves to a scratch folder, with the command on the PATH.
set -u
ROOT=$PWD
BUILD=${BUILD:-$ROOT/build}
DATA=$ROOT/tests/data
PATH=$BUILD:$PATH
WORK=$(mktemp -d)
failures=0
trap 'status=$?; rm -rf "$WORK"; exit $((status || failures))' EXIT
cd "$WORK" || exit

fail() {
    echo "line ${BASH_LINENO[-2]}: $*"
    failures=$((failures + 1))
}

# skip REASON: reports checks that cannot be made here, for tests/run.sh to count.
skip() {
    echo "skipped: $*"
}

# exits STATUS COMMAND...: leaves what the command printed in out and err.
exits() {
    local wanted=$1
    shift
    "$@" >out 2>err
    local status=$?
    [ "$status" = "$wanted" ] || fail "$* exited $status and not $wanted: $(tail -n 20 err)"
}

has() {
    grep -qaF -- "$2" "$1" || fail "no '$2' in $1: $(head -c 600 "$1")"
}

# refuses STATUS TEXT ARGUMENTS...: the message has the text, and nothing else is printed.
refuses() {
    exits "$1" alphapoint "${@:3}"
    has err "$2"
    [ ! -s out ] || fail "alphapoint ${*:3} printed a result"
}

# between KEY LOW HIGH: the first number under that key in the JSON in out.
between() {
    local value
    value=$(grep -o "\"$1\": [-0-9.e+]\+" out | head -n 1 | cut -d ' ' -f 2)
    awk -v x="$value" -v low="$2" -v high="$3" 'BEGIN { exit !(x != "" && x + 0 >= low + 0 && x + 0 <= high + 0) }' ||
        fail "$1 is '$value', outside $2 to $3"
}

same() {
    cmp -s "$1" "$2" || fail "$1 and $2 differ"
}
