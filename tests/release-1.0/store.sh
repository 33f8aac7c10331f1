# The files that a user of release 1.0 stored.
alphapoint generate --jobs 200 --machines 3 --load 1.5 --output many.csv
alphapoint certify --cv2 1 --policy sos-tuned --output alpha.json
alphapoint certify --cv2 1 --density density.csv --output steps.json
sed 's/"guarantee": [^,]*/"guarantee": "2.4"/' alpha.json >false.json
for part in 1 2; do
    alphapoint simulate families.csv --runs 5000 --policy rsos,sos-tuned,wsept --shard $part/2 --output shard-$part.json
done
