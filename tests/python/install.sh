# Installs the Python package in each way that pip offers, each time into a fresh environment with no
# index of packages.
. tests/cli/common.sh
unset MAKEFLAGS MFLAGS PYTHONPATH LD_LIBRARY_PATH
PYTHON=${PYTHON:-/usr/bin/python3}
# The optimizer takes most of the time, and has no bearing on installing.
export CFLAGS=-O0 PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1

fresh_environment() {
    rm -rf environment
    exits 0 "$PYTHON" -m venv environment
}

# works: the installed package gives the command's cost, for a rule in Python too.
works() {
    exits 0 environment/bin/python -c '
import sys, alphapoint as ap
rule = ap.Rule("mine", lambda now, waiting, machine: (waiting[0], now))
assert ap.__file__.startswith(sys.prefix)
print(ap.schedule(ap.read(sys.argv[1]), rule)["cost"] == float(sys.argv[2]))' \
        "$DATA/small.csv" "$(alphapoint schedule "$DATA/small.csv" --policy fifo --json | jq .cost)"
    has out True
}

exits 0 make -C "$ROOT" dist BUILD="$WORK/dist"
mkdir 'the source'
tar -xzf dist/alphapoint-*.tar.gz -C 'the source' --strip-components 1
exits 0 make -C 'the source' python-dist BUILD="$WORK/made" PYTHON="$PYTHON"

fresh_environment
CC='cc -nostdinc' exits 1 environment/bin/pip install './the source'
has err 'make deps'
exits 0 environment/bin/pip install './the source'
(cd 'the source' && git init -q && git add . &&
    git -c user.name=test -c user.email=test@example.org commit -qm source)
mv 'the source' repository
works

for package in "git+file://$WORK/repository" made/dist/*.tar.gz made/dist/*.whl; do
    fresh_environment
    exits 0 environment/bin/pip install "$package"
    rm -rf repository
    works
done
exits 0 environment/bin/pip uninstall -y alphapoint
[ -z "$(find environment -iname 'alphapoint*')" ] || fail 'uninstalling left files'
