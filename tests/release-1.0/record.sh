#!/bin/sh
# Makes the computed files of this folder. Run it here, with the build folder of release 1.0.
set -eu
PATH=$1:$PATH
[ "$(alphapoint --version)" = 'alphapoint 1.0.0' ]

alphapoint generate --jobs 200 --machines 3 --load 1.5 --output many.csv
alphapoint certify --cv2 1 --policy sos-tuned --output alpha.json
alphapoint certify --cv2 1 --density density.csv --output steps.json
sed 's/"guarantee": [^,]*/"guarantee": "2.4"/' alpha.json >false.json
for part in 1 2; do
    alphapoint simulate families.csv --runs 5000 --policy rsos,sos-tuned,wsept --shard $part/2 --output shard-$part.json
done

while read -r name status arguments; do
    # shellcheck disable=SC2086
    alphapoint $arguments --json >"results/$name.json" || [ $? = "$status" ]
done <commands

for command in $(alphapoint --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    echo "$command" $(alphapoint "$command" --help | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p')
done >options

cc program.c -L"$1" -lalphapoint -Wl,-rpath,"$1" -o program
./program >results/program.txt
rm program
