#include "files/role.h"

const char *role_name(Role role) {
    static const char *const names[ROLES] = {
        [ROLE_JOB] = "job",         [ROLE_RELEASE] = "release",   [ROLE_WEIGHT] = "weight",
        [ROLE_MEAN] = "mean",       [ROLE_CV2] = "cv2",           [ROLE_CV] = "cv",
        [ROLE_SD] = "sd",           [ROLE_DIST] = "dist",         [ROLE_VALUES] = "values",
        [ROLE_MACHINE] = "machine", [ROLE_START] = "start",       [ROLE_END] = "end",
        [ROLE_STATE] = "state",     [ROLE_MACHINE_MEAN] = "mean", [ROLE_IGNORE] = "ignore"};
    return names[role];
}
