/* The jobs' releases and weights, which in the long form any of a job's rows may give. */
#pragma once

#include "files/jobs/row.h"

/* By job. Start from zero. */
typedef struct {
    VECTOR(unsigned char) given; /* a bit for each role that some row has filled */
    VECTOR(Stamp) stamps;        /* if the releases are time stamps */
    Stamp earliest;
    bool stamped; /* `earliest` is set */
} Releases;

void releases_free(Releases *releases);

/* Sets the job's release and weight from this row. */
Status releases_read(Releases *releases, Row *row, size_t job);
/* After the last row: counts time from the first release, where stamps or the user ask for it. */
Status releases_finish(const Releases *releases, const Sheet *sheet, Instance *instance,
                       Error *err);
