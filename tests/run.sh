#!/usr/bin/env bash
# Runs the given test programs and scripts from the project's root, and counts them. Each case of a
# program counts, and each script. A script reports what it leaves out in lines that start with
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

failing=()
for test in "$@"; do
    echo "-- $test"
    before=$failed
    if [[ $test == *.sh ]]; then run_script "$test"; else run_program "$test"; fi
    [ "$failed" = "$before" ] || failing+=("$test")
done
[ "$failed" = 0 ] || printf 'FAILED: %s\n' "${failing[@]}"
echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ]
