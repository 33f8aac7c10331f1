/* One part of a split study, with its exact sums. */
#pragma once

#include "read/source.h"
#include "simulate/study.h"

enum { MAX_SHARDS = 1000000 };

/* `notes` are the instance's, one a line, or NULL. */
Status shard_save(const char *path, const Study *study, const char *notes, Error *err);
Status shard_parse(const Source *source, Study *study, Bytes *notes, Error *err);
