/* Finding the header of an instance table, and what its columns mean. */
#pragma once

#include "model/instance.h"
#include "read/records.h"

typedef enum {
    FIELD_JOB,
    FIELD_RELEASE,
    FIELD_WEIGHT,
    FIELD_MEAN,
    FIELD_CV2,
    FIELD_CV,
    FIELD_SD,
    FIELD_DIST,
    FIELD_VALUES,
    FIELD_MACHINE,
    FIELD_COUNT,
    FIELD_WIDE_MEAN,
    FIELD_OTHER
} Field;

#define NO_COLUMN SIZE_MAX

typedef struct {
    Records names; /* its line and delimiter are the header's */
    size_t column[FIELD_COUNT];
    VECTOR(size_t) wide; /* the column of each machine, in the wide form */
    Word unit;           /* of time, if the header gives one */
} Header;

/* Adds the wide form's machines to the instance, and notes what is ignored. */
Status header_find(const Source *source, Header *header, Instance *instance, Error *err);
void header_free(Header *header);
