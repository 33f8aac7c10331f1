#!/bin/sh
# Runs the given test programs and scripts from the project's root, and counts them.
passed=0 failed=0
for test in "$@"; do
    echo "-- $test"
    case $test in
    *.sh) bash "$test" ;;
    *) "$test" 2>&1 ;;
    esac && passed=$((passed + 1)) && continue
    failed=$((failed + 1))
    echo "FAILED: $test"
done
echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
