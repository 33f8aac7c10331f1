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
    ROLE_STATE,        /* of a job in a log, such as RUNNING */
    ROLE_MACHINE_MEAN, /* the mean on one machine, in the wide form */
    ROLE_IGNORE,
    ROLES
} Role;

/* The roles before this one belong to one column at most. */
enum { SINGLE_ROLES = ROLE_MACHINE_MEAN };

/* As --column spells it. */
const char *role_name(Role role);

static inline bool role_is_duration(Role role) {
    return role == ROLE_MEAN || role == ROLE_VALUES || role == ROLE_MACHINE_MEAN;
}

/* Whether its cells are points in time, and whether they are times of any kind. */
static inline bool role_is_moment(Role role) {
    return role == ROLE_RELEASE || role == ROLE_START || role == ROLE_END;
}

static inline bool role_is_time(Role role) {
    return role_is_moment(role) || role == ROLE_MEAN || role == ROLE_MACHINE_MEAN ||
           role == ROLE_SD || role == ROLE_VALUES;
}

static inline bool role_is_number(Role role) {
    return role_is_time(role) || role == ROLE_WEIGHT || role == ROLE_CV2 || role == ROLE_CV;
}
