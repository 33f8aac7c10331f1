# Lists what a release's answer has, and today's lacks or has otherwise. New keys are fine.
# $old and $new are the texts, $name ends in .json or .csv, and README.md explains $comparison.

def cells: [. + "," | scan("(\"(?:[^\"]|\"\")*\"|[^,]*),")[0]];
def number_or_text: if test("^-?[0-9.]+(e[-+]?[0-9]+)?$") then tonumber else . end;
def from_csv:
    rtrimstr("\n") | split("\n") | map(cells)
    | .[0] as $header
    | {header: $header, rows: .[1:] | map(with_entries({key: $header[.key], value: .value | number_or_text}))};

# These lists may gain rows in any place, so their rows go by name.
def by_name($list; name): if has($list) then .[$list] |= INDEX(name) else . end;
def parsed:
    if $name | endswith(".csv") then from_csv
    else fromjson | by_name("differences"; .policy + " minus " + .minus) | by_name("checks"; .name)
        | by_name("claims"; .claim)
    end;

def seeded:
    IN("cost", "stderr", "flow", "relative_flow", "difference", "start", "completion", "release", "weight", "means");
# Other numbers may move by the accuracy of a solver, and sentences may be reworded.
def agrees($was; $key):
    if $key == "header" then type == "array" or . == $was
    elif $comparison == "keys" then true
    elif type != ($was | type) then false
    elif type == "number" and ($comparison == "close" or ($key | seeded | not))
    then (. - $was | fabs) <= 1e-9 * ($was | fabs)
    elif type == "string" then . == $was or ($was | contains(" "))
    elif type == "array" or type == "object" then true
    else . == $was end;

($new | parsed) as $today
| $old | parsed | paths as $path | getpath($path) as $was
| select($path[0] != "notes" or ($path | length) == 1)
| ($today | try (getpath($path[:-1]) | if has($path[-1]) then .[$path[-1]] else {missing: true} end) catch {missing: true}) as $is
| select($is == {missing: true} or ($is | agrees($was; $path | map(strings) | last) | not))
| "\($path | map(tostring) | join(".")) was \($was | tojson), and is \($is | tojson)"
