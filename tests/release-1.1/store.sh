# The files that a user of release 1.1 stored.
alphapoint generate --jobs 100 --machines 3 --identical --load 1.5 --output many.csv
alphapoint inspect sacct.txt --group-by JobName --output cleaned.csv
alphapoint certify --cv2 1 --policy paced --unrelated --output pace.json
alphapoint certify --nbue 1 --policy sos-sharp --unrelated --output alpha.json
alphapoint certify --cv2 1 --density density.csv --unrelated --output steps.json
sed 's/"d": [^,]*/"d": "1.4"/' pace.json >false.json
for part in 1 2; do
    alphapoint simulate many.csv --runs 5000 --policy rsos,paced,megow,wsept-shared --no-lower-bound \
        --shard $part/2 --output shard-$part.json
    alphapoint sweep --jobs 12 --machines 2 --load 0.5,2 --instances 3 --runs 40 --policy wsept,rsos \
        --shard $part/2 --output sweep-$part.json
done
