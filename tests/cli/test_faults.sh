# Plants faults in copies of the source, and requires that validate catches each by the right checks.
. tests/cli/common.sh

# plant FILE SED_SCRIPT [SOURCE]: builds ./faulty. A fault in a header acts on that source file.
plant() {
    rm -rf planted faulty violation-*.csv
    local copy=planted/${1#src/}
    mkdir -p "${copy%/*}"
    sed "$2" "$ROOT/$1" >"$copy"
    cmp -s "$copy" "$ROOT/$1" && fail "the fault does not apply to $1 any more"
    (cd "$ROOT" && $COMPILE -iquote "$WORK/planted" -w -c "${3:-$WORK/$copy}" -o "$WORK/fault.o") &&
        $LINK fault.o "$BUILD/obj/src/cli/main.o" "$BUILD/internal.a" $LIBS -o faulty || fail 'it does not build'
}

# catches CHECKS FILE SED_SCRIPT [SOURCE]
catches() {
    plant "${@:2}"
    exits 1 ./faulty validate --quick --json
    for name in $1; do
        grep "\"name\": \"$name\"" out >check
        has check '"verdict": "violated"'
        has check "violation-$name.csv"
    done
}

# The saved instance fails with the fault, and passes without.
replays() {
    exits 1 ./faulty validate "violation-$1.csv" --quick
    exits 0 alphapoint validate "violation-$1.csv" --quick
}

exits 0 alphapoint validate --quick --json
! grep -q '"cases": 0' out || fail 'a check has no case'
exits 0 alphapoint validate "$DATA/near-tie.csv" --quick

QUEUE=src/theorem/theorem.c
POINTS=src/policy/rules/alpha_points.c

catches 'attained-above constant-a' src/guarantee/alpha.c 's|1 + 1 / alpha|1 + 0.98 / alpha|'
catches attained-below src/theorem/theorem.c 's/(Constants){policy->best.guarantee/& * 1.02/'
catches kernel src/guarantee/kernel.c 's|return exp(-beta / p)|return exp(-1.01 * beta / p)|'
replays kernel
catches virtual-schedule src/policy/virtual_schedule.c \
    's|^\( *\)schedule->running.work -= length;|\1schedule->running.priority.key = priority_of(schedule->running.priority.ratio, 1 - length / schedule->running.work, 0).key;\n&|'
replays virtual-schedule
catches 'assignment-cost dual-value' src/policy/greedy.c 's/probes\[k\].weight_behind/0/'
replays assignment-cost
replays dual-value
catches alpha-point $POINTS 's/ticket->mean, ticket->alpha/ticket->mean, 0.9 * ticket->alpha/'
replays alpha-point
catches completion-time $POINTS 's/ticket->mean, ticket->alpha/ticket->mean, 1.1 * ticket->alpha/'
catches lower-bound src/optimum/dual.c 's/-work \* ends/-0.9 * work * ends/'

catches 'greedy-choice restricted-dual sharpened-lemma' src/policy/greedy.c \
    's/costs\[k\] + blur + best_blur < choice->cost/isinf(choice->cost)/'
replays restricted-dual
replays sharpened-lemma
catches paced-gate src/policy/dispatcher.c 's/instant_plus(station->started,/instant_plus((Instant){0},/'
replays paced-gate
catches paced-start $QUEUE 's/pace_gate(policy->alpha/pace_gate(1.01 * policy->alpha/'
catches 'paced-path two-constants constant-d' $QUEUE 's/, 1 + alpha}/, 0.99 * (1 + alpha)}/'
replays paced-path
catches 'paced-path constant-a' $QUEUE 's/2 + alpha)/2)/'
catches constant-d src/theorem/theorem.c 's/policy->best.d}/1.001 * policy->best.d}/'
catches improved-end-to-end src/guarantee/constants.h 's/return fmax(constants.a + 2 \* constants.d,/return 0.6 * fmax(constants.a + 2 * constants.d,/' \
    analysis/validate/policy_checks.c
catches published-ratio src/guarantee/published.c 's/return 1 + fmax(phi,/return 0.99 + fmax(phi,/'
replays published-ratio

# Only a ladder comes near enough to the lemma to refute it with a 3 in place of its 4.
catches sharpened-lemma analysis/validate/dual_checks.c 's/4 \* other/3 * other/'

# worst-case, too, must notice a constant that is too small.
plant $QUEUE 's|fmax(1 + 1 / alpha, 2 + alpha)|0.99 * &|'
for pace in 0.5 1; do
    exits 1 ./faulty worst-case --pace $pace --cv2 1000 --start random --objective bound --output broken.csv
    has out violated
done
