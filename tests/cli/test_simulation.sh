# What simulate warns of, and its shards.
. tests/cli/common.sh

quiet() {
    [ ! -s err ] || fail "a warning without cause: $(cat err)"
}

# Rare outcomes: the runs go on until they have met them, or the report says that they have not.
exits 0 alphapoint simulate "$DATA/rare-alpha.csv" --policy rsos --precision 0.2 --json
between cost 1.6e-6 2.5e-6
has out '"reliable": true'
exits 0 alphapoint simulate "$DATA/rare-alpha.csv" --policy rsos --runs 1000 --json
between half_width 1e-6 3e-6
has err 'rsos: the runs are too few'
exits 0 alphapoint simulate "$DATA/rare-duration.csv" --policy fifo --precision 0.05 --json
between half_width 2 3
has out '"reliable": false'
has err 'fifo: the precision was not reached'
has err 'fifo: the estimated cost is below the lower bound'
printf 'mean,dist,cv2\n1,lognormal,72\n' >heavy.csv
exits 0 alphapoint simulate heavy.csv --policy fifo --runs 1000
has err 'fifo: the tails are too heavy'
exits 0 alphapoint simulate "$ROOT/data/example.csv"
quiet

alphapoint generate --jobs 1000 >stream.csv
exits 0 alphapoint simulate stream.csv --claim 1.02 --policy wsept --runs 1000
has err 'so the verdict shows little. alphapoint validate'
alphapoint generate --jobs 1000 --load inf >batch.csv
exits 0 alphapoint simulate batch.csv --claim 3 --policy dsos --runs 1000
quiet

# glibc's maths routines differ with these features. Elsewhere the variable does nothing.
for spread in 'gamma --cv2 0.8' 'weibull --cv2 0.3' 'lognormal --cv2 0.7'; do
    alphapoint generate --jobs 30 --machines 2 --dist $spread >jobs.csv
    alphapoint simulate jobs.csv --runs 20000 --shard 1/2 >1.json
    GLIBC_TUNABLES=glibc.cpu.hwcaps=-FMA,-AVX2,-FMA4 alphapoint simulate jobs.csv --runs 20000 --shard 2/2 >2.json
    exits 0 alphapoint merge 1.json 2.json --json
    mv out merged.json
    exits 0 alphapoint merge 2.json 1.json --json
    same out merged.json
done

# differs REASON FIRST SECOND: shards with these options do not merge.
differs() {
    alphapoint simulate jobs.csv --runs 20000 --shard 1/2 $2 >1.json
    alphapoint simulate jobs.csv --runs 20000 --shard 2/2 $3 >2.json
    refuses 2 "they have another $1" merge 1.json 2.json
}
differs 'list of policies' '--alpha 0.5' '--alpha 0.5000000000001'
differs 'list of policies' '--policy sos-tuned --cv2 1' '--policy sos-tuned --cv2 1.001'
differs 'list of policies' '--policy rsos-sharp --cv2 1' '--policy rsos-sharp --cv2 1.001'
differs 'set of options' '--claim 2' ''
differs seed '--seed 2' ''
refuses 2 'another version of the format' merge 1.json "$DATA/shard-v1-2.json"
