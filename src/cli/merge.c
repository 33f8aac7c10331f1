#include "cli/commands.h"
#include "cli/study_report.h"
#include "io/json_reader.h"
#include "io/shard_file.h"

#include <inttypes.h>

static Status read_shard(const char *path, Study *study, Bytes *notes, Error *err) {
    AUTO(source_free) Source source = {0};
    TRY(source_read(path, MAX_JSON_BYTES, &source, err));
    return shard_parse(&source, study, notes, err);
}

static const char *difference(const Study *a, const Study *b) {
    if (a->instance_hash != b->instance_hash)
        return "instance";
    if (a->seed != b->seed)
        return "seed";
    if (a->runs != b->runs)
        return "number of runs";
    if (a->shards != b->shards)
        return "number of shards";
    return a->policy_hash != b->policy_hash ? "list of policies" : "set of options";
}

static Status run(Args *args, Error *err) {
    AUTO(bytes_free) Bytes notes = {0};
    AUTO(pool_free) Pool pool = {0};
    Study whole, part;
    TRY(read_shard(args->files[0], &whole, &notes, err));
    const char **path_of = POOL_NEW(&pool, const char *, whole.shards);
    TRY(pool_check(&pool, err));
    path_of[whole.shard] = args->files[0];
    for (size_t f = 1; f < args->file_count; f++) {
        const char *path = args->files[f];
        AUTO(bytes_free) Bytes same_notes = {0};
        TRY(read_shard(path, &part, &same_notes, err));
        if (study_hash(&part) != study_hash(&whole) || part.shards != whole.shards)
            return INVALID(err, "%s and %s are from different studies: they have another %s", path,
                           args->files[0], difference(&part, &whole));
        if (path_of[part.shard])
            return INVALID(err, "shard %" PRIu64 "/%" PRIu64 " is repeated: in %s and in %s",
                           part.shard + 1, part.shards, path_of[part.shard], path);
        path_of[part.shard] = path;
        tally_merge(&whole.tally, &part.tally);
    }
    for (uint64_t k = 0; k < whole.shards; k++)
        if (!path_of[k])
            return INVALID(err,
                           "shard %" PRIu64 "/%" PRIu64 " is missing (%zu of %" PRIu64 " are here)",
                           k + 1, whole.shards, args->file_count, whole.shards);
    if (whole.tally.runs != whole.runs)
        return INVALID(err, "the shards hold %" PRIu64 " runs, and the study has %" PRIu64,
                       whole.tally.runs, whole.runs);
    return study_report(args, &whole, notes.at, err);
}

const Command merge_command = {
    .name = "merge",
    .usage = "FILE... [OPTIONS]",
    .summary = "Join the shards of a simulation",
    .details =
        "The result is exactly that of the unsplit run. Shards come from simulate --shard K/N.",
    .example = "shard-1.json shard-2.json",
    .min_files = 1,
    .max_files = MAX_SHARDS,
    .options = {OPT_PLOT, OPT_CSV},
    .run = run,
};
