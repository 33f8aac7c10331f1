# The public functions against the tests.
. tests/cli/common.sh

grep -o 'alp_[a-z0-9_]*(' "$ROOT/src/alphapoint.h" | tr -d '(' | sort -u >declared
has declared alp_version

# The program of release 1.0 is a test too.
(cd "$ROOT" && $COMPILE -w -c tests/release-1.0/program.c -o "$WORK/program.o")
nm -u program.o $TEST_OBJECTS | grep -o 'alp_[a-z0-9_]*$' | sort -u >called
for name in $(comm -23 declared called); do fail "no test calls $name"; done
