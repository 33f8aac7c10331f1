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
for seed in {1..20}; do
    exits 0 alphapoint simulate heavy.csv --policy fifo --runs 1000 --seed $seed
    has err 'fifo: the tails are too heavy'
done
exits 0 alphapoint simulate "$ROOT/data/example.csv"
quiet

alphapoint generate --jobs 1000 >stream.csv
exits 0 alphapoint simulate stream.csv --claim 1.02 --policy wsept --runs 1000
has err 'so the verdict shows little. alphapoint validate'
alphapoint generate --jobs 1000 --load inf >batch.csv
exits 0 alphapoint simulate batch.csv --claim 3 --policy dsos --runs 1000
quiet

exits 0 alphapoint merge "$DATA"/shard-v2-[12].json --json
between runs 100000 100000
between cost 92.6 93.7
has out '"published_setting": "unrelated machines"'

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
differs 'list of policies' '--pace 0.4' '--pace 0.41'
differs 'list of policies' '--policy paced-tuned --cv2 1' '--policy paced-tuned --cv2 2'
differs 'list of policies' '--policy rsos-unrelated --cv2 1' '--policy rsos-unrelated --cv2 2'
alphapoint generate --jobs 30 --machines 2 --identical >jobs.csv
differs 'list of policies' '--policy megow --nbue 1' '--policy megow --nbue 1.01'

# Every policy at once, in shards too.
first=rsos,dsos,rsos-tuned,sos-tuned,rsos-sharp,sos-sharp,wsept,fifo
others=custom,paced,paced-tuned,rsos-unrelated,gupta,megow,schulz-dsos,schulz-rsos,wsept-shared
study=(simulate jobs.csv --runs 40000 --alpha 0.3 --pace 0.7 --json --policy "$first,$others")
exits 0 alphapoint "${study[@]}"
mv out whole.json
for k in 1 2; do alphapoint "${study[@]}" --shard $k/2 >$k.json; done
exits 0 alphapoint merge 1.json 2.json --json
same out whole.json
exits 0 jq -e '.policies | length == 17 and .paced.a == 2.7 and .paced.d == 1.7 and .paced.verdict == "holds"
    and (.["schulz-rsos"] | [.published_ratio, .published_setting, .guarantee, .verdict] == [3, "identical machines", null, null])
    and .["wsept-shared"].published_ratio == null' whole.json
exits 0 alphapoint merge 1.json 2.json
grep -q '^gupta .* 16.2353  -$' out || fail "gupta's ratio: $(cat out)"

# The policies that joined the default list do not change its number of runs.
printf 'release,weight,mean\n0,1e-3,1\n0.02,1,0.01\n' >interrupted.csv
runs() {
    alphapoint simulate interrupted.csv --precision 0.003 --json "$@" 2>err | jq .runs
}
[ "$(runs --policy $first)" -lt "$(runs --policy $first,rsos-unrelated)" ] || fail 'a named policy has no say'
[ "$(runs --policy $first)" = "$(runs)" ] || fail 'the default list takes other runs'
has err 'rsos-unrelated: the precision was not reached. The runs wait'

# The competitive ratio is that of the instance's setting: for paced on three unrelated machines, 6 + 3Δ.
alphapoint generate --jobs 30 --machines 3 --cv2 2 >three.csv
exits 0 alphapoint simulate three.csv --policy paced,wsept --runs 40000 --json
between competitive_ratio 11.999999 12.000001
between guarantee 3 3
weight=$(awk -F, 'NR > 1 && !seen[$1]++ { sum += $3 } END { print sum }' three.csv)
jq -e --argjson weight "$weight" '.setting == "unrelated" and .policies.wsept.competitive_ratio == null and
    (.policies.paced | (.mean_flow * $weight / .flow - 1 | fabs) < 1e-12)' out >/dev/null || fail "$(head -c 900 out)"

# A shard without a background, as earlier releases wrote it, merges with one that has it. An edited one is refused.
mv out whole.json
for k in 1 2; do alphapoint simulate three.csv --policy paced,wsept --runs 40000 --shard $k/2 >part$k.json; done
sed -i '/"background": {/,/^  },/d' part1.json
exits 0 alphapoint merge part1.json part2.json --json
same out whole.json
sed -i 's/"setting": "unrelated"/"setting": "single"/' part2.json
refuses 2 damaged merge part1.json part2.json

# The table has the mean flow time in the file's unit: the two jobs end after 1 and 3 hours, or after 2 and 3.
printf 'mean\n2\n1\n' >hours.csv
exits 0 alphapoint simulate hours.csv --unit h --policy fifo,wsept
has out 'mean flow time (h)'
grep -qE '^wsept +2 ' out && grep -qE '^fifo +2.5 ' out || fail "$(cat out)"
has out 'Best here: wsept.'
exits 0 alphapoint simulate three.csv --policy paced --all
grep -qE '^paced .* 12.0000 +holds' out || fail "$(cat out)"
has out 'cost / surrogate'
