# The Slurm recipe of the docs, against a stand-in for sbatch that runs each job at once.
. tests/cli/common.sh

cat >sbatch <<'END'
#!/bin/bash
set -eu
tasks=1
cluster=
for word in "${@:1:$#-2}"; do
    case $word in
    --parsable) echo "42${CLUSTER:+;$CLUSTER}" ;;
    --array=1-*) tasks=${word#*=1-} ;;
    --clusters=*) cluster=${word#*=} ;;
    --dependency=afterok:42) [ "$cluster" = "$CLUSTER" ] ;;
    *) echo "sbatch: invalid option $word" >&2 && exit 1 ;;
    esac
done
for ((task = 1; task <= tasks; task++)); do SLURM_ARRAY_TASK_ID=$task sh -c "${!#}"; done
END
chmod +x sbatch
cp "$DATA/small.csv" jobs.csv
awk '/^```/ { on = $0 == "```sh"; next } on' "$ROOT/docs/simulation.md" | sed 's/100/3/; s/1e9/2e5/' >recipe.sh
alphapoint simulate jobs.csv --runs 2e5 --json >whole.json
for cluster in '' north; do
    rm -f part-*.json merged.json
    exits 0 env CLUSTER="$cluster" PATH="$PWD:$PATH" sh -e recipe.sh
    same merged.json whole.json
done
