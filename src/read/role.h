/* What a column of a table can stand for. */
#pragma once

#include "base/error.h"

typedef enum {
    ROLE_JOB,
    ROLE_RELEASE,
    ROLE_WEIGHT,
    ROLE_MEAN,
    ROLE_CV2,
    ROLE_CV,
    ROLE_SD,
    ROLE_DIST,
    ROLE_VALUES,
    ROLE_MACHINE,
    ROLE_START,
    ROLE_END,
    ROLE_STATE,        /* of a job in Slurm's accounting */
    ROLE_MACHINE_MEAN, /* the mean on one machine, in the wide form */
    ROLE_IGNORE,
    ROLES
} Role;

/* The roles before this one belong to one column at most. */
enum { SINGLE_ROLES = ROLE_MACHINE_MEAN };

/* As --column spells it. */
const char *role_name(Role role);
