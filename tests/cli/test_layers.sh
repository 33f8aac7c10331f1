# Includes point one way, as the table of folders in docs/development.md says.
. tests/cli/common.sh

# Reads the table, and then lines of the form FILE:#include "HEADER". Prints each include that the table forbids.
# A row may build only on rows above it, so the table cannot hold a cycle.
forbidden() {
    awk -F '|' '
        function folder_of(path, parts) {
            sub(/^src\//, "", path)
            split(path, parts, "/")
            return parts[1]
        }
        NR == FNR && $2 ~ /^ `(src\/[a-z_]+|analysis)` $/ {
            gsub(/[` ]/, "", $2)
            folder = folder_of($2)
            allowed[folder, folder] = 1
            count = split($4, below, /[ ,]+/)
            for (k = 1; k <= count; k++) {
                if (below[k] != "" && !(below[k] in known)) print folder " builds on " below[k] ", which is not above it"
                for (other in known) if ((below[k], other) in allowed) allowed[folder, other] = 1
            }
            known[folder] = 1
        }
        NR != FNR {
            split($0, parts, /:#include "|"/)
            if (parts[2] ~ /\// && !((folder_of(parts[1]), folder_of(parts[2])) in allowed)) print
        }' "$ROOT/docs/development.md" -
}

(cd "$ROOT" && grep -r --include='*.[ch]' '^#include "' src analysis) >includes
has includes 'src/cli/main.c:#include "cli/commands.h"'
forbidden <includes >found
[ ! -s found ] || fail "these includes break the layers: $(cat found)"

echo 'src/proof/verify.c:#include "guarantee/kernel.h"' | forbidden >found
has found src/proof/verify.c
