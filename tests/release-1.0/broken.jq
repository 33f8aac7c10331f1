# Lists what the release's answer $old has, and the input lacks or has otherwise. New keys are fine.

# What a seed decides must keep every bit.
def seeded: IN("cost", "stderr", "flow", "difference", "start", "completion", "release", "weight", "means");
# Other numbers may move by the accuracy of a solver, and sentences may be reworded.
def agrees($was; $key):
    if type != ($was | type) then false
    elif type == "number" and ($key | seeded | not) then (. - $was | fabs) <= 1e-9 * ($was | fabs)
    elif type == "string" then . == $was or ($was | contains(" "))
    elif type == "array" or type == "object" then true
    else . == $was end;

# A list of differences may gain rows for new policies, so its rows go by name.
def named: if has("differences") then .differences |= INDEX(.policy + " minus " + .minus) else . end;

named as $new
| $old[0] | named | paths as $path | getpath($path) as $was
| select($path[0] != "notes" or ($path | length) == 1)
| ($new | try (getpath($path[:-1]) | if has($path[-1]) then .[$path[-1]] else {missing: true} end) catch null) as $is
| select($is == {missing: true} or ($is | agrees($was; $path | map(strings) | last) | not))
| "\($path | map(tostring) | join(".")) was \($was | tojson), and is \($is | tojson)"
