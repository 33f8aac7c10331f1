#pragma once

#include "model/trace.h"
#include "read/cell.h"
#include "read/source.h"

typedef struct {
    DecimalMark mark;     /* for a table */
    TraceWeights weights; /* for a trace */
} ReadOptions;

/* A table or a trace, whichever the source is. */
Status instance_parse(const Source *source, ReadOptions options, Instance *instance, Error *err);
Status instance_read(const char *path, ReadOptions options, Instance *instance, Error *err);
