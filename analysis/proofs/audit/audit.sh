#!/usr/bin/env bash
# Prints each claim with the axioms that its proof rests on, and fails if a claim cannot be relied on.
#   audit.sh SOURCES COMPILED
#
# A claim is a definition claim_NAME in trusted/. Its proof is the theorem NAME, anywhere else.
# Names are read from the index (.glob) that Coq writes for each file, so layout and comments do not matter.
set -euo pipefail
sources=$1
compiled=$2

# The axioms that the standard library's real numbers are built on.
ALLOWED=(
    ClassicalDedekindReals.sig_forall_dec
    ClassicalDedekindReals.sig_not_dec
    Classical_Prop.classic
    FunctionalExtensionality.functional_extensionality_dep
)
GIVING_UP='\bAdmitted\b|\bAdmit +Obligations\b'
SKIPPING_CHECKS='\b(Guard|Positivity|Universe) +Checking\b|\bbypass_check\b|\bDefinitional +UIP\b|\bDeclare +ML\b'

faults=0
fault() {
    echo "audit: $*" >&2
    faults=$((faults + 1))
}

stop_at_faults() {
    [ "$faults" = 0 ] || exit 1
}

mapfile -t files < <(cd "$sources" && find . -name '*.v' | sed 's|^\./||; s|\.v$||' | sort)

module_of() {
    echo "Alphapoint.${1//\//.}"
}

# declared KINDS FILE: the names that the file declares, with any inner module in front.
declared() {
    awk -v kinds="^($1)\$" '$1 ~ kinds { print ($3 == "<>" ? "" : $3 ".") $4 }' "$compiled/$2.glob"
}

# These checks cover every file, also lemmas that no claim uses.
check_file() {
    local file=$1 name
    ! grep -qE "$GIVING_UP" "$sources/$file.v" || fault "$file.v has an admitted proof"
    ! grep -qE "$SKIPPING_CHECKS" "$sources/$file.v" || fault "$file.v turns off a check of Coq's kernel"
    for name in $(declared ax "$file"); do
        fault "$file.v declares the axiom $name"
    done
    [[ $file == trusted/* ]] || return 0
    for name in $(awk '$2 ~ /^Alphapoint\./ && $2 !~ /^Alphapoint\.trusted\./ { print $2 }' "$compiled/$file.glob" | sort -u); do
        fault "$file.v depends on $name, which is outside the trusted text"
    done
}

claims=()
declare -A statement proof
find_claims_and_proofs() {
    local file name
    for file in "${files[@]}"; do
        for name in $(declared 'prf|thm' "$file"); do
            proof[$name]="${proof[$name]:-} $(module_of "$file").$name"
        done
        [[ $file == trusted/* ]] || continue
        for name in $(declared '[a-z]+' "$file" | grep -E '(^|\.)claim_' | grep -v :); do
            [ -z "${statement[$name]:-}" ] || fault "$name is stated twice"
            claims+=("$name")
            statement[$name]=$(module_of "$file").$name
        done
    done
    [ "${#claims[@]}" != 0 ] || fault "trusted/ states no claim"
    for name in "${claims[@]}"; do
        [ -n "${proof[${name#claim_}]:-}" ] || fault "$name is stated and not proved: there is no theorem ${name#claim_}"
    done
}

# Coq accepts `Definition x : CLAIM := THEOREM` only if the theorem proves exactly the trusted statement.
# Nothing is imported, so no notation or name of the proofs can change what these lines mean.
write_questions() {
    local file claim theorem candidates
    for file in "${files[@]}"; do
        echo "Require $(module_of "$file")."
    done
    for claim in "$@"; do
        candidates=
        for theorem in ${proof[${claim#claim_}]}; do
            candidates+="exact $theorem | "
        done
        echo "Definition proof_of_$claim : ${statement[$claim]}."
        echo "Proof. first [ ${candidates}fail 1 \"the theorem ${claim#claim_} does not prove $claim\" ]. Qed."
        echo "Redirect \"$answers/$claim\" Print Assumptions proof_of_$claim."
    done
}

# Coq begins a line with each assumption, and indents the rest of it.
report() {
    local claim=$1 axiom shown=
    for axiom in $(awk '/^[^ ]/ && !/^Axioms:$/ && !/^Closed under the global context$/ { print $1 }' "$answers/$claim.out" | sort); do
        [[ " ${ALLOWED[*]} " == *" $axiom "* ]] || fault "$claim rests on $axiom, which is no axiom of the real numbers"
        shown+=" ${axiom##*.}"
    done
    printf '%-44s%s\n' "$claim" "${shown:- no axiom}"
}

for file in "${files[@]}"; do
    check_file "$file"
done
find_claims_and_proofs
stop_at_faults

answers=$(mktemp -d)
trap 'rm -rf "$answers"' EXIT
# Tracing a claim's axioms takes most of a second, so each processor gets a share of the claims.
processors=$(nproc)
for ((first = 0; first < processors && first < ${#claims[@]}; first++)); do
    share=()
    for ((k = first; k < ${#claims[@]}; k += processors)); do
        share+=("${claims[k]}")
    done
    write_questions "${share[@]}" >"$answers/Questions$first.v"
done
(cd "$answers" && printf '%s\n' Questions*.v | xargs -n 1 -P "$processors" coqc -q -R "$compiled" Alphapoint) ||
    fault "Coq does not accept the theorems as proofs of the claims"
stop_at_faults

for claim in "${claims[@]}"; do
    report "$claim"
done
stop_at_faults
echo "All ${#claims[@]} claims are proved, from no axioms but those of the standard library's real numbers."
