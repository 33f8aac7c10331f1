#include "base/error.h"

#include "base/number.h"

#include <errno.h>
#include <string.h>

void error_set(Error *err, const char *format, ...) {
    if (!err)
        return;
    va_list args;
    va_start(args, format);
    format_list(err->message, sizeof err->message, format, args);
    va_end(args);
}

void error_prefix(Error *err, const char *format, ...) {
    if (!err)
        return;
    Error cause = *err;
    Error place;
    va_list args;
    va_start(args, format);
    format_list(place.message, sizeof place.message, format, args);
    va_end(args);
    error_set(err, "%s: %s", place.message, cause.message);
}

Status error_from_errno(Error *err, Status status, int number, const char *action,
                        const char *path) {
    char reason[128] = "unknown error";
    (void)strerror_r(number, reason, sizeof reason);
    return FAIL(err, number == ENOMEM ? ALP_NO_MEMORY : status, "cannot %s %s: %s", action, path,
                reason);
}
