#!/usr/bin/env bash
# Changes one gate, price, tie-break or ratio at a time in a copy of the trusted text, and expects
# the comparison with the command to notice.
# shellcheck source=tests/cli/common.sh
. tests/cli/common.sh

mkdir original original/source original/source/extraction
cp -a "$ROOT/analysis/proofs/trusted" original/source
cp -a "$ROOT/analysis/proofs/extraction/Extract.v" original/source/extraction

build() {
    MAKEFLAGS='' make -s -C "$ROOT" -f mk/proofs.mk PROOFS="$WORK/$1/source" BUILD="$WORK/$1/build" \
        "$WORK/$1/build/proofs/compare"
}

# caught CHECK FILE OLD NEW
caught() {
    rm -rf changed
    cp -a original changed
    local file=changed/source/trusted/$2 text
    text=$(cat "$file")
    [[ $text == *"$3"* ]] || fail "$2 has no '$3'"
    printf '%s\n' "${text/"$3"/"$4"}" >"$file"
    exits 0 build changed
    exits 1 changed/build/proofs/compare "$BUILD/alphapoint" "$1"
    grep -qE 'differs from the trusted policy|, but claim_' err || fail "'$4' failed for another reason: $(cat err)"
}

exits 0 build original

# Gates.
caught paced Policies.v '(alpha * (K + p j))' '(alpha * (K + p j / 2))'

# Prices.

# Ties: of priorities, of prices, of an arrival with a start or an α-point, and of free machines.
caught paced Model.v '(j <? k)%nat' '(k <? j)%nat'
caught paced Policies.v 'less (ready T K j) (r k)' 'at_most (ready T K j) (r k)'
caught custom Paper.v 'if less (r k) t' 'if at_most (r k) t'

# Ratios.
caught ratios Paper.v '1 - sqrt Delta / 2' '1 - Delta / 2'
