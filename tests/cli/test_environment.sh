# A hostile environment: the exit status, and no damaged or half-written file.
. tests/cli/common.sh

only_old_file() {
    [ "$(ls -A folder)" = old.svg ] && [ "$(cat folder/old.svg)" = old ] || fail "folder has: $(ls -A folder)"
}
mkdir folder fake
echo old >folder/old.svg
plot=(density --cv2 1 --plot folder/old.svg)

exits 3 env PATH="$BUILD" alphapoint figures --output figures
has err 'gnuplot is not installed'
for ending in 'kill -9 $$' 'echo broken >&2; exit 1' 'exit 0'; do
    printf '#!/bin/sh\ngrep -q plot "$2" || exit 0\necho "<svg"\n%s\n' "$ending" >fake/gnuplot
    chmod +x fake/gnuplot
    exits 3 env PATH="$WORK/fake:$PATH" alphapoint "${plot[@]}"
    has err gnuplot
    only_old_file
done

refuses 3 'cannot write nowhere/plot.png' simulate "$DATA/small.csv" --runs 1e15 --plot nowhere/plot.png
exits 3 bash -c 'alphapoint bound --cv2 1 >/dev/full'
has err 'No space left'
exits 3 bash -c 'ulimit -f 8; alphapoint generate --jobs 10000 --output folder/old.svg'
only_old_file
exits 3 bash -c 'alphapoint generate --jobs 100000 | head -n 1; exit "${PIPESTATUS[0]}"'

exits 130 timeout --preserve-status -s INT 0.5 alphapoint simulate "$DATA/small.csv" --runs 1e15 --plot folder/old.svg
only_old_file
# These are interrupted while they write. A script's background jobs inherit an ignored SIGINT, and
# the tests may be such a job themselves. No shell can undo that, but env can.
for signal in INT TERM; do
    env --default-signal=INT alphapoint generate --jobs 2000000 --output folder/old.svg &
    until [ -s "$(echo folder/.alphapoint-*)" ] || ! kill -0 $! 2>/dev/null; do sleep 0.01; done
    kill -$signal $!
    wait $! 2>/dev/null
    [ $? = $((128 + $(kill -l $signal))) ] || fail "SIG$signal did not end a write"
    only_old_file
done

limited() {
    exits "$1" bash -c "ulimit -v 600000; timeout 60 alphapoint $3"
    has err "$2"
}
head -c 50000000 /dev/zero | tr '\0' 1 | gzip >long.csv.gz
limited 2 'a line is longer than the limit' 'schedule long.csv.gz'
limited 2 'a line is longer than the limit' 'schedule /dev/zero'
limited 2 'limit of 20000000' 'generate --jobs 1e12'
limited 2 'limits are' 'generate --jobs 1e7 --machines 1000'
limited 2 'limit of 65536' "simulate '$DATA/epoch.csv' --machines 1e9"
limited 2 'limit of 4 MiB' 'verify <(yes)'
limited 3 'out of memory' 'generate --jobs 2e7'

for scale in e100 e-100; do
    printf 'r,w,p1,p2,dist\n0,1%s,3%s,4%s,exp\n1%s,5%s,1%s,2%s,exp\n' $scale{,,,,,,} >scaled.csv
    printf 'r,w,p1,p2,dist\n0,1,3,4,exp\n1,5,1,2,exp\n' >plain.csv
    for file in scaled plain; do
        exits 0 alphapoint simulate $file.csv
        awk '/^[a-z-]+ .*(holds| -) /{print $1, $5}' out >$file.ratios
    done
    has plain.ratios wsept
    same scaled.ratios plain.ratios
done
