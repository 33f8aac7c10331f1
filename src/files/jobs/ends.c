#include "files/jobs/ends.h"

#include "files/values/unit.h"

#include <math.h>
#include <string.h>

enum { YEAR = 365 * DAY, CLOCK_ERROR = 2 * HOUR };

/* Nothing starts before it is submitted, though it may before an appointment. The user's choice of
 * the column says that early starts are real. */
static bool is_submission(const Field *release) {
    return !release->stated && strstr(release->heading.folded.text, "submi");
}

/* The seconds by which a real start can come before the release. Clocks differ, and go back. */
static double greatest_lead(const Field *release) {
    return is_submission(release) ? CLOCK_ERROR : YEAR;
}

/* Whether a date is one that programs write for "never": the first day of 1970, give or take a
 * time zone, or a day before 1901, such as those from which Windows and spreadsheets count. */
static bool is_zero_date(Stamp stamp) {
    static const int64_t START_OF_1901 = -2177452800;
    return (stamp.seconds >= -DAY && stamp.seconds <= DAY) || stamp.seconds < START_OF_1901;
}

/* Such as 0, -1 and 0000-00-00 in a column of dates. */
static bool is_null_stamp(const char *text) {
    return !text[strspn(text, "0-/.: T")] || strcmp(text, "-1") == 0;
}

static Status between_stamps(const Row *row, double *length, Skip *reason) {
    const Field *start = row_field(row, ROLE_START);
    const Field *end = row_field(row, ROLE_END);
    const Field *release = row_field(row, ROLE_RELEASE);
    if (is_null_stamp(row_cell(row, start)) || is_null_stamp(row_cell(row, end))) {
        *reason = is_null_stamp(row_cell(row, start)) ? SKIP_NEVER_RAN : SKIP_UNFINISHED;
        return ALP_OK;
    }
    Stamp from;
    Stamp to;
    Stamp submitted;
    TRY(row_stamp(row, start, &from));
    TRY(row_stamp(row, end, &to));
    bool dated = release->stamps && *row_cell(row, release);
    if (dated)
        TRY(row_stamp(row, release, &submitted));
    if ((dated && stamp_since(submitted, from) > greatest_lead(release)) ||
        (is_zero_date(from) && unit_of_unix_time((double)to.seconds) == 1)) {
        *reason = SKIP_NEVER_RAN;
        return ALP_OK;
    }
    TRY_IN(row, end, stamp_check_zones(from, to, row->err));
    *length = stamp_since(to, from);
    if (*length < 0)
        *reason = SKIP_ENDS_BEFORE_START;
    return ALP_OK;
}

/* Whether a start that is a plain number stands for "never". `release` may be NAN. */
static bool is_never(const Row *row, double start, double release) {
    const Field *starts = row_field(row, ROLE_START);
    double unit = field_unix_unit(row_field(row, ROLE_END));
    if (start == 0)
        return release > 0 || (unit != 0 && field_unix_unit(starts) != 0);
    const Field *releases = row_field(row, ROLE_RELEASE);
    if (unit != field_unix_unit(releases))
        return false;
    if (unit == 0)
        return start < release && is_submission(releases);
    /* The numbers have been multiplied by the column's unit, if it has one. */
    double seconds = starts->format.unit != 0 ? unit / starts->format.unit : unit;
    return (release - start) * seconds > greatest_lead(releases);
}

static Status between_numbers(const Row *row, double *length, Skip *reason) {
    const Field *start = row_field(row, ROLE_START);
    const Field *end = row_field(row, ROLE_END);
    const Field *release = row_field(row, ROLE_RELEASE);
    double from;
    double to;
    double submitted = NAN;
    TRY(row_number(row, start, &from));
    TRY(row_number(row, end, &to));
    if (!release->stamps && *row_cell(row, release))
        TRY(row_number(row, release, &submitted));
    *length = span_difference(to, from);
    /* Many logs write -1 or 0 for what did not happen. A time of day may well be 0:00. */
    bool plain = !start->seen.span_line && !end->seen.span_line;
    if (from < 0 || (to <= 0 && !end->seen.span_line && from > 0))
        *reason = SKIP_UNKNOWN_RUN_TIME;
    else if (plain && to > 0 && is_never(row, from, submitted))
        *reason = SKIP_NEVER_RAN;
    else if (*length < 0 && field_unix_unit(end) != 0)
        *reason = SKIP_ENDS_BEFORE_START;
    else if (*length < 0)
        return row_place(
            row, end,
            INVALID(row->err, "the end '%.40s' is before the start '%.40s'%s", row_cell(row, end),
                    row_cell(row, start),
                    plain ? "" : "; if the job ran past midnight, write the dates too"));
    return ALP_OK;
}

Status ends_read(const Row *row, double *length, Skip *reason) {
    if (row_field(row, ROLE_START)->stamps || row_field(row, ROLE_END)->stamps)
        return between_stamps(row, length, reason);
    return between_numbers(row, length, reason);
}
