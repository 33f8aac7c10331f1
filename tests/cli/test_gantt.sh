# Each policy's chart shows what that policy does, and no more.
. tests/cli/common.sh
printf 'job,release,weight,mean\nfirst,0,1,8\nsecond,0,1,6\nthird,1,4,5\n' >jobs.csv

# draws POLICY BOXES VIRTUAL_ROWS NOTES: how many boxes name the last job, and which notes there are.
draws() {
    exits 0 alphapoint schedule jobs.csv --machines 2 --policy "$1" --gantt chart.svg
    exits 0 xmllint --nonet --xpath 'string(/)' chart.svg
    local notes drawn
    notes=$(grep -oE 'surrogate|α-point|idle|nominal' out | sort -u | paste -s -d ' ' -)
    drawn="$(grep -c third out) $(grep -cE '^\s*virtual\s*$' out) $notes"
    [ "$drawn" = "$2 $3 $4" ] || fail "$1 draws '$drawn'"
}

export LC_ALL=C
draws wsept 2 2 'surrogate'
draws paced 2 2 'idle surrogate'
draws gupta 2 2 'idle nominal'
draws megow 1 0 'idle'
draws schulz-dsos 2 1 'α-point'
draws schulz-rsos 2 1 'α-point'
draws wsept-shared 1 0 ''
draws lookahead 2 2 'idle'
draws shifted 2 2 'idle'
draws paced-shared 1 0 'idle'
draws mohring 1 0 'idle'
draws skutella 1 0 'idle'
draws dsos 2 2 'surrogate α-point'
[ "$(grep -cE '^\s*simulated\s*$' out)" = 2 ] || fail 'each machine has a row called simulated'

! grep -q 'too short' chart.svg || fail 'no job is too short here'
printf 'job,release,mean\nlong,0,1\nurgent,0.5,1e-9\n' >short.csv
exits 0 alphapoint schedule short.csv --gantt chart.svg
has chart.svg 'a job too short to see'

# wsept never waits, even where sums of decimals round to either side of a release.
exits 0 alphapoint generate --jobs 300 --machines 2 --dist fixed --output many.csv
for file in "$DATA/decimal-tie.csv" many.csv; do
    exits 0 alphapoint schedule "$file" --policy wsept --gantt chart.svg
    ! grep -q idle chart.svg || fail "wsept is drawn idle on $file"
done
