# Plants faults in copies of the source, and requires that validate catches each by the right check.
. tests/cli/common.sh

# catches CHECK FILE SED_SCRIPT
catches() {
    sed "$3" "$ROOT/$2" >fault.c
    cmp -s fault.c "$ROOT/$2" && fail "the fault does not apply to $2 any more"
    (cd "$ROOT" && $COMPILE -w -c "$WORK/fault.c" -o "$WORK/fault.o") &&
        $LINK fault.o "$BUILD/obj/src/cli/main.o" "$BUILD/internal.a" $LIBS -o faulty || fail 'it does not build'
    rm -f violation-*.csv
    exits 1 ./faulty validate --quick --json
    grep "\"name\": \"$1\"" out >check
    has check '"verdict": "violated"'
    has check "violation-$1.csv"
}

# The saved instance fails with the fault, and passes without.
replays() {
    exits 1 ./faulty validate "violation-$1.csv" --quick
    exits 0 alphapoint validate "violation-$1.csv" --quick
}

exits 0 alphapoint validate --quick --json
! grep -q '"cases": 0' out || fail 'a check has no case'

catches attained-above src/policy/policy.c 's/\*guarantee = constants_single(constants)/& * 0.98/'
catches attained-below src/policy/policy.c 's/\*guarantee = constants_single(constants)/& * 1.02/'
catches kernel src/guarantee/kernel.c 's|return exp(-beta / p)|return exp(-1.01 * beta / p)|'
replays kernel
catches virtual-schedule src/policy/virtual_schedule.c \
    's|^\( *\)schedule->running.work -= length;|\1schedule->running.priority.key = priority_of(schedule->running.priority.ratio, 1 - length / schedule->running.work, 0).key;\n&|'
replays virtual-schedule
catches assignment-cost src/policy/greedy.c 's/probes\[k\].weight_behind/0/'
replays assignment-cost
catches alpha-point src/policy/rules/alpha_points.c 's/ticket->mean, ticket->alpha/ticket->mean, 0.9 * ticket->alpha/'
replays alpha-point
catches completion-time src/policy/rules/alpha_points.c 's/ticket->mean, ticket->alpha/ticket->mean, 1.1 * ticket->alpha/'
catches lower-bound src/optimum/dual.c 's/-work \* ends/-0.9 * work * ends/'
