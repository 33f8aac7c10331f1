#!/usr/bin/env bash
# Runs the given test programs and scripts from the project's root, and counts them. Each case of a
# program or of pytest counts, and each script. A script reports what it leaves out in lines that start with
# "skipped".
set -u -o pipefail
log=$(mktemp)
trap 'rm -f "$log"' EXIT
passed=0 failed=0 skipped=0

lines() {
    grep -acE "$1" "$log"
}

run_script() {
    if bash "$1" 2>&1 | tee "$log"; then passed=$((passed + 1)); else failed=$((failed + 1)); fi
    skipped=$((skipped + $(lines '^skipped\b')))
}

run_program() {
    CMOCKA_MESSAGE_OUTPUT=STDOUT "$1" 2>&1 | tee "$log"
    local status=$? good left_out bad
    good=$(lines '^\[ +OK \]')
    left_out=$(sed -n 's/^\[  SKIPPED \] .*\b\([0-9][0-9]*\) test(s).*/\1/p' "$log")
    bad=$(($(lines '^\[ RUN +\]') - good - ${left_out:=0}))
    # A program can also fail outside its cases, as it does on a leak.
    [ "$status" = 0 ] || [ "$bad" -gt 0 ] || bad=1
    passed=$((passed + good)) failed=$((failed + bad)) skipped=$((skipped + left_out))
}

run_pytest() {
    PYTHONPATH=$BUILD/python "$PYTHON" -B -m pytest -p no:cacheprovider -v "$1" 2>&1 | tee "$log"
    local status=$? bad
    bad=$(lines '^tests/.* (FAILED|ERROR) ')
    [ "$status" = 0 ] || [ "$bad" -gt 0 ] || bad=1
    passed=$((passed + $(lines '^tests/.* PASSED '))) failed=$((failed + bad))
    skipped=$((skipped + $(lines '^tests/.* SKIPPED ')))
}

failing=()
for test in "$@"; do
    echo "-- $test"
    before=$failed
    case $test in
    *.sh) run_script "$test" ;;
    tests/python*) run_pytest "$test" ;;
    *) run_program "$test" ;;
    esac
    [ "$failed" = "$before" ] || failing+=("$test")
done
[ "$failed" = 0 ] || printf 'FAILED: %s\n' "${failing[@]}"
echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ]
