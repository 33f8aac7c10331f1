#include "files/checks/checks.h"

#include "files/checks/measure.h"
#include "files/text.h"
#include "files/values/unit.h"

#include <math.h>

/* The years 2000 to 2049, as a spreadsheet counts days. */
enum { FIRST_SERIAL = 36526, LAST_SERIAL = 54788 };

static const char *name_of(const Checked *checked, const Field *field) {
    return sheet_name(checked->sheet, field->column);
}

/* ---- Each column of points in time ---- */

/* Dates that were read as dates, but leave their year open. */
static Status check_years(const Checked *checked, const Field *field, bool *noted) {
    const DateSurvey *dates = &field->seen.dates;
    bool order_stated = checked->sheet->options->dates != DATES_UNKNOWN;
    *noted = dates->yearless || (!order_stated && date_survey_favours_year_first(dates));
    if (!*noted)
        return ALP_OK;
    if (dates->yearless)
        return NOTE(
            checked,
            "the year is missing from the dates in '%.40s', so they are read as days of %s, "
            "%s 29 February; write the years if that is wrong",
            name_of(checked, field), field->years.first_month ? "two years in a row" : "one year",
            field->years.leap ? "with" : "without");
    return NOTE(checked,
                "the order of the dates in '%.40s' is open: they are read with the year last, but "
                "lie closer together with the year first; --dates ymd reads them so, and --dates "
                "%s confirms this reading",
                name_of(checked, field), field->order == DATES_MDY ? "mdy" : "dmy");
}

/* Numbers that may be dates in disguise. */
static Status check_disguise(const Checked *checked, const Field *field, bool *noted) {
    const Evidence *seen = &field->seen;
    bool serial = seen->numbers == seen->filled && !seen->zeros && seen->least >= FIRST_SERIAL &&
                  seen->most < LAST_SERIAL + 1;
    *noted = serial || 2 * seen->date_like > seen->filled;
    if (!*noted)
        return ALP_OK;
    if (serial)
        return NOTE(checked,
                    "the times in '%.40s' look like dates that a spreadsheet saved as counts of "
                    "days, but are read as numbers; --dates serial reads them as dates",
                    name_of(checked, field));
    return NOTE(checked,
                "the times in '%.40s' look like dates, but are read as numbers; %s reads them as "
                "dates",
                name_of(checked, field),
                seen->dates.yearless ? "--dates dmy or --dates mdy" : "--dates ymd");
}

/* Whether --unit would give this unit to no column that may be in another. */
static bool unit_option_is_safe(const Sheet *sheet, double unit) {
    for (size_t f = 0; f < sheet->fields.count; f++) {
        const Field *field = &sheet->fields.at[f];
        bool takes_it = role_is_time(field->role) && field->seen.plain_line && !field->stamps &&
                        unit_named(field->heading.unit.text) == 0;
        if (takes_it && field_unix_unit(field) != unit)
            return false;
    }
    return true;
}

static const char *unit_in_words(double unit) {
    if (unit == 1 || unit == 1e-3)
        return unit == 1 ? "seconds" : "milliseconds";
    return unit == 1e-6 ? "microseconds" : "nanoseconds";
}

/* Unix times show their unit by their size. */
static Status check_unix_unit(const Checked *checked, const Field *field, bool *noted) {
    const Sheet *sheet = checked->sheet;
    double least = unit_of_unix_time(field->seen.least);
    double most = unit_of_unix_time(field->seen.most);
    if (least == 0 || most == 0)
        return ALP_OK;
    /* A few seconds in nanoseconds look like a Unix time in seconds, but the reverse is no
     * accident. */
    bool has_unit = *field->heading.unit.text;
    if (has_unit && unit_named(field->heading.unit.text) <= least)
        return ALP_OK;
    double read = field->format.unit != 0 ? field->format.unit : unit_named(sheet->unit.text);
    *noted = least != most || least != (read != 0 ? read : 1);
    if (!*noted)
        return ALP_OK;
    if (least != most)
        return NOTE(checked,
                    "the times in '%.40s' look like Unix times, some in %s and some in %s; give "
                    "them all one unit",
                    name_of(checked, field), unit_in_words(least), unit_in_words(most));
    const char *unit = unit_name(least);
    return NOTE(checked, "the %s in '%.40s' look like Unix times in %s, but are read %s; %s",
                field->role == ROLE_RELEASE ? "releases" : "times", name_of(checked, field),
                unit_in_words(least),
                read != 0 ? word("in %s", unit_name(read)).text : "without a unit",
                !has_unit && unit_option_is_safe(sheet, least)
                    ? word("add --unit %s", unit).text
                    : "write each column's unit after its name, as in 'submit (ms),duration (s)'");
}

static Status check_column(const Checked *checked, const Field *field, bool *noted) {
    Origin origin = checked->sheet->options->origin;
    if (field->stamps)
        return check_years(checked, field, noted);
    /* With --origin zero, the user says that the numbers are no dates. */
    if (!field->seen.filled || origin == ORIGIN_ZERO)
        return ALP_OK;
    TRY(check_disguise(checked, field, noted));
    if (*noted)
        return ALP_OK;
    TRY(check_unix_unit(checked, field, noted));
    if (field->role != ROLE_RELEASE || origin == ORIGIN_FIRST || field->seen.zeros ||
        field->seen.least <= UNIX_TIMES)
        return ALP_OK;
    return NOTE(checked, "the releases look like Unix times, so costs count from 1970; --origin "
                         "first counts from the first release");
}

/* Releases that are times of day put all jobs on one day, which a column of dates may contradict.
 */
static Status check_days(const Checked *checked) {
    const Sheet *sheet = checked->sheet;
    const Field *release = &sheet->fields.at[ROLE_RELEASE];
    size_t days = sheet_find_best(
        sheet, "submitdate|submissiondate|arrivaldate|releasedate|date|day|datum|fecha");
    if (!release->seen.span_line || release->stamps || days == NO_COLUMN ||
        sheet->columns.at[days].use != COLUMN_UNUSED)
        return ALP_OK;
    AUTO(job_rows_free) JobRows pass = {0};
    Word first = {{0}};
    bool found;
    TRY(job_rows_next(checked, &pass, &found));
    while (found) {
        const char *day = records_field(&pass.rows.cells, days);
        if (!*first.text)
            first = word("%s", day);
        if (*day && !text_starts_with(day, first.text))
            return NOTE(checked,
                        "the releases in '%.40s' are read as times of one day, but '%.40s' changes "
                        "on line %zu; put date and time into one column",
                        name_of(checked, release), sheet_name(sheet, days), pass.rows.cells.number);
        TRY(job_rows_next(checked, &pass, &found));
    }
    return ALP_OK;
}

/* ---- The starts against the releases ---- */

/* Jobs that were all there at once would not have started further apart than all of them took. */
static Status check_missing_releases(const Checked *checked, size_t start) {
    const Sheet *sheet = checked->sheet;
    AUTO(job_rows_free) JobRows pass = {0};
    double first = HUGE_VAL;
    double last = -HUGE_VAL;
    double work = 0;
    bool in_seconds = false;
    bool found;
    TRY(job_rows_next(checked, &pass, &found));
    while (found) {
        Measure started = measure_cell(sheet, &pass.rows.cells, start);
        first = fmin(first, started.value);
        last = fmax(last, started.value);
        in_seconds |= started.in_seconds;
        work += duration_of_job(checked, pass.passed - 1);
        TRY(job_rows_next(checked, &pass, &found));
    }
    double span = last - first;
    double unit =
        in_seconds && unit_named(sheet->unit.text) != 0 ? unit_named(sheet->unit.text) : 1;
    if (span <= work * unit && !(in_seconds && span > WEEK))
        return ALP_OK;
    const char *advice = sheet->producer->advice;
    return NOTE(
        checked,
        "all jobs are released at 0, though they started up to %s apart. Name the column of "
        "arrivals with --column release=NAME%s%s. Failing that, --column release=%s takes "
        "the starts, which leaves out the time that the jobs waited",
        (in_seconds && span >= 2 * DAY ? word("%.0f days", span / DAY)
                                       : word("%.10g%s", span, in_seconds ? " s" : ""))
            .text,
        advice ? ", or " : "", advice ? advice : "", sheet_typed_name(sheet, start).text);
}

static Status check_early_starts(const Checked *checked, size_t start) {
    const Sheet *sheet = checked->sheet;
    size_t release = sheet->fields.at[ROLE_RELEASE].column;
    AUTO(job_rows_free) JobRows pass = {0};
    size_t early = 0;
    size_t line = 0;
    bool found = true;
    while (found && pass.passed < SAMPLED_ROWS) {
        TRY(job_rows_next(checked, &pass, &found));
        Measure lead = measure_between(sheet, &pass.rows.cells, start, release);
        if (found && lead.value > lead.step && !early++)
            line = pass.rows.cells.number;
    }
    if (!early)
        return ALP_OK;
    return NOTE(checked,
                "a job starts before its release (first on line %zu), and is read all the same; "
                "--column release=%s confirms that these are the releases",
                line, sheet_typed_name(sheet, release).text);
}

/* ---- The durations against the clock ---- */

/* An end less a start of 0 gives a duration as long as the time since 1970. */
static Status check_decades(const Checked *checked) {
    const Field *release = &checked->sheet->fields.at[ROLE_RELEASE];
    if (!release->stamps && field_unix_unit(release) != 1)
        return ALP_OK;
    for (size_t j = 0; j < checked->instance->jobs.count; j++)
        if (unit_of_unix_time(duration_of_job(checked, j)) == 1)
            return NOTE(checked,
                        "the job on line %u lasts %.0f years, as if its duration were counted from "
                        "1970 or had another unit; correct the row, or give the unit with --unit",
                        checked->provenance->lines.at[j],
                        duration_of_job(checked, j) / (365.25 * DAY));
    return ALP_OK;
}

Status check_times(const Checked *checked) {
    static const Role moments[] = {ROLE_RELEASE, ROLE_START, ROLE_END};
    const Sheet *sheet = checked->sheet;
    bool noted = false;
    for (size_t k = 0; k < COUNT_OF(moments) && !noted; k++)
        TRY(check_column(checked, &sheet->fields.at[moments[k]], &noted));
    if (!has_one_duration_a_job(checked) || !checked->instance->jobs.count)
        return ALP_OK;
    TRY(check_days(checked));
    TRY(check_decades(checked));
    size_t start = sheet_has(sheet, ROLE_START) ? sheet->fields.at[ROLE_START].column
                                                : sheet_find_role(sheet, ROLE_START);
    if (start == NO_COLUMN)
        return ALP_OK;
    if (!sheet_has(sheet, ROLE_RELEASE))
        return check_missing_releases(checked, start);
    return sheet->fields.at[ROLE_RELEASE].stated ? ALP_OK : check_early_starts(checked, start);
}
