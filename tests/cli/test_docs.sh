# Holds the docs to the product. Each command of a console block must run, and print the lines shown.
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
for command in generate inspect certify verify bound density figures claims schedule simulate sweep optimum validate worst-case merge; do
    [ $command != merge ] || for k in 1 2; do alphapoint simulate jobs.csv --shard $k/2 --output shard-$k.json; done
    exits 0 bash -c "$(alphapoint "$command" --help | tail -n 1)"
done

# The example files.
awk '/^```/ { name = $0 == "```csv" ? "sample" ++n ".csv" : $0 == "```json" ? "sample" ++n ".json" : ""; next }
    name { print > name }' "$ROOT/docs/formats.md" "$ROOT/docs/certificates.md"
for sample in sample*.csv; do exits 0 alphapoint schedule "$sample"; done
for sample in sample*.json; do exits 0 alphapoint verify "$sample"; done

# Each link within the project leads to a file, and to a heading if it names one.
for page in "$ROOT"/*.md "$ROOT"/docs/*.md; do
    while IFS='#' read -r path heading; do
        target=${path:+${page%/*}/$path}
        [ -e "${target:=$page}" ] || fail "$page links to $path"
        [ -z "$heading" ] || grep -qix "#* ${heading//-/.}" "$target" || fail "$page links to $path#$heading"
    done < <(grep -o '](\([^):]*\))' "$page" | tr -d ']()')
done
