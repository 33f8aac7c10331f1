#pragma once

#include "io/cell.h"
#include "io/source.h"
#include "model/trace.h"

typedef struct {
    DecimalMark mark;     /* for a table */
    TraceWeights weights; /* for a trace */
} ReadOptions;

/* A table or a trace, whichever the source is. */
Status instance_parse(const Source *source, ReadOptions options, Instance *instance, Error *err);
Status instance_read(const char *path, ReadOptions options, Instance *instance, Error *err);
/* As a table, whole or not at all. */
Status instance_save(const char *path, const Instance *instance, Error *err);
