# report.awk HARMLESS RESULTS...
# Lists the surviving mutants, and counts them by file. Fails if one in src/proof is not in HARMLESS.
BEGIN { FS = "\t" }

FILENAME == ARGV[1] {
    if (sub(/^# /, ""))
        reason = $0
    else if ($0 != "")
        harmless[$0] = reason
    next
}

!($2 in tried) { files[++file_count] = $2 }

{
    tried[$2] += $1 != "invalid"
    caught[$2] += $1 == "caught"
}

$1 == "survived" {
    key = $2 ": " $4
    explained = key in harmless
    print $2 ":" $3 ": " $4 (explained ? "\n    harmless: " harmless[key] : "")
    if (explained)
        excused[$2]++
    else if ($2 ~ /^src\/proof\//)
        unexplained++
}

END {
    printf "\n%-32s %8s %8s %8s %8s\n", "file", "mutants", "caught", "harmless", "others"
    for (k = 1; k <= file_count; k++) {
        file = files[k]
        printf "%-32s %8d %8d %8d %8d\n", file, tried[file], caught[file], excused[file],
            tried[file] - caught[file] - excused[file]
    }
    if (unexplained) {
        print unexplained " in src/proof need a test, or a reason in " ARGV[1]
        exit 1
    }
}
