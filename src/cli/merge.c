#include "cli/commands.h"
#include "cli/study_report.h"
#include "io/json_reader.h"
#include "io/shard_merge.h"

static Status run(Args *args, Error *err) {
    AUTO(merger_free) Merger merger = {0};
    for (size_t f = 0; f < args->file_count; f++) {
        AUTO(source_free) Source source = {0};
        TRY(source_read(args->files[f], MAX_JSON_BYTES, &source, err));
        TRY(merger_add(&merger, &source, err));
    }
    TRY(merger_finish(&merger, err));
    return study_report(args, &merger.whole.study, merger.whole.notes.at, err);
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
