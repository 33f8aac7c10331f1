#!/bin/sh
# Usage: record.sh RELEASE_FOLDER BUILD_FOLDER
# Makes the computed files of a release's folder, with the build of that release. See README.md.
set -eu
build=$(cd "$2" && pwd)
PATH=$build:$PATH
cd "$1"
version=$(sed -n 's/^#define ALP_VERSION "\(.*\)"/\1/p' alphapoint.h)
[ "$(alphapoint --version)" = "alphapoint $version" ] || {
    echo "$build is not release $version" >&2
    exit 1
}

sh -eu store.sh
rm -rf results
mkdir results scratch # the commands write their other files to scratch

while read -r name wanted _ arguments; do
    status=0
    # shellcheck disable=SC2086
    alphapoint $arguments >"results/$name" || status=$?
    [ "$status" = "$wanted" ] || {
        echo "alphapoint $arguments exited $status and not $wanted" >&2
        exit 1
    }
    [ -s "results/$name" ] || rm "results/$name"
done <commands

for command in $(alphapoint --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    echo "$command" $(alphapoint "$command" --help | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p')
done >options

cc program.c -L"$build" -lalphapoint -Wl,-rpath,"$build" -o scratch/program
scratch/program >results/program.txt
rm -r scratch
