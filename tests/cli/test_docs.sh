# Runs every command of the docs' console blocks. The lines shown under one must be in its output.
. tests/cli/common.sh
cp -r "$ROOT/data" data
[ -z "${ALPHAPOINT_OUTSIDE:-}" ] || cp "$ALPHAPOINT_OUTSIDE"/traces/NASA*.gz .

ran=0
for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    while IFS= read -r line; do
        if [[ $line == '$ '* ]]; then
            skipped=
            [[ $line == *NASA* && -z ${ALPHAPOINT_OUTSIDE:-} ]] && skipped='no traces'
            [[ $line == *parallel* ]] && ! command -v parallel >/dev/null && skipped='no GNU parallel'
            [[ $line == *merged.json* && ! -e part-1.json ]] && skipped='no shards'
            if [ -n "$skipped" ]; then echo "skipped, $skipped: $line"; else exits 0 bash -c "${line#\$ }" </dev/null; fi
            ran=$((ran + 1))
        elif [ -z "$skipped" ] && [ -n "$line" ] && [ "$line" != ... ]; then
            has out "$line"
        fi
    done < <(awk '/^```/ { on = $0 == "```console"; next } on' "$page")
done
[ "$ran" -gt 20 ] || fail "only $ran commands were found"

# The examples in the help, in an order in which each finds its files.
for command in generate certify verify bound density figures claims schedule simulate optimum validate worst-case merge; do
    [ $command != merge ] || for k in 1 2; do alphapoint simulate jobs.csv --shard $k/2 --output shard-$k.json; done
    exits 0 bash -c "$(alphapoint "$command" --help | tail -n 1)"
done
