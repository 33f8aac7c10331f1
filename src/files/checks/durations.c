#include "files/checks/checks.h"

#include "files/checks/measure.h"
#include "files/text.h"
#include "files/values/unit.h"

#include <math.h>

/* Two clocks that time one job differ by the moments that it takes to start and to clean up. */
static const double TOLERANCE = 0.02;
/* The share of all work that may be in dispute, since some jobs are suspended for a while. */
static const double DISPUTED_SHARE = 0.05;
/* The ratios between two units of time. */
static const double FACTORS[] = {1,         60,         1e3,     3600,    24,   1440,      86400,
                                 6e4,       1e6,        1e9,     1. / 60, 1e-3, 1. / 3600, 1. / 24,
                                 1. / 1440, 1. / 86400, 1 / 6e4, 1e-6,    1e-9};

/* After the first rows, every so many are compared, and no more columns than this. */
enum { STRIDE = 64, MOST_RIVALS = 8 };

/* One column, or with `start` the time between two. */
typedef struct {
    size_t start, column;
} Account;

static Measure measure(const Sheet *sheet, const Records *row, Account account) {
    return account.start == NO_COLUMN ? measure_cell(sheet, row, account.column)
                                      : measure_between(sheet, row, account.start, account.column);
}

typedef struct {
    char text[160];
} Phrase;

static Phrase name_of(const Sheet *sheet, Account account) {
    Phrase phrase;
    if (account.start == NO_COLUMN)
        format_into(phrase.text, sizeof phrase.text, "'%.40s'", sheet_name(sheet, account.column));
    else
        format_into(phrase.text, sizeof phrase.text, "'%.40s' less '%.40s'",
                    sheet_name(sheet, account.column), sheet_name(sheet, account.start));
    return phrase;
}

static Phrase option_for(const Sheet *sheet, Account account) {
    Phrase phrase;
    Word column = sheet_typed_name(sheet, account.column);
    if (account.start == NO_COLUMN)
        format_into(phrase.text, sizeof phrase.text, "--column mean=%s", column.text);
    else
        format_into(phrase.text, sizeof phrase.text, "--column start=%s --column end=%s",
                    sheet_typed_name(sheet, account.start).text, column.text);
    return phrase;
}

/* Whether the name is one for how long a job ran, and not for a plan, a limit or a wait. */
static bool names_run_time(const Column *column) {
    const Heading *heading = &column->heading;
    const char *name = heading->folded.text;
    if (heading->role != ROLE_IGNORE || column->explained)
        return heading->role == ROLE_MEAN;
    if (text_among(name, "service|processing|activity|busy|work|run|exec|execution|dur|actual"))
        return true;
    return text_contains_any(name, "duration|runtime|elapsed|realtime|activitytime|activetime|"
                                   "busytime|worktime|dauer|laufzeit|durée|duración|durata") &&
           !text_contains_any(name, "req|plan|est|expect|predict|book|sched|limit|max|avg|mean|"
                                    "std|wait|warte|queue|pend|setup|total|cpu|prev");
}

/* The duration that was read is compared with the rival's, times each of the FACTORS. */
typedef struct {
    double work;
    double disputed[COUNT_OF(FACTORS)];
    size_t line;    /* the first on which the two differ */
    bool same_unit; /* the rival is known to be in the instance's unit */
} Comparison;

/* The factor that turns a measure into the instance's unit, or 0 if none is known. */
static double into_instance_unit(const Sheet *sheet, Account account, Measure measured) {
    const Field *release = &sheet->fields.at[ROLE_RELEASE];
    double unit = unit_named(sheet->unit.text);
    if (measured.in_seconds)
        return unit != 0 ? 1 / unit : 0;
    /* A start and an end are on the clock of the releases. */
    if (account.start == NO_COLUMN || release->seen.numbers == release->seen.zeros)
        return 0;
    return release->format.unit != 0 ? release->format.unit : 1;
}

static void compare_row(const Checked *checked, const JobRows *pass, Account chosen, Account rival,
                        Comparison *comparison) {
    const Records *row = &pass->rows.cells;
    Measure ours = measure(checked->sheet, row, chosen);
    Measure theirs = measure(checked->sheet, row, rival);
    if (isnan(theirs.value))
        return;
    double read = duration_of_job(checked, pass->passed - 1);
    double our_step = ours.value > 0 ? ours.step * read / ours.value : 0;
    double scale = into_instance_unit(checked->sheet, rival, theirs);
    comparison->same_unit |= scale != 0;
    comparison->work += read;
    for (size_t f = 0; f < COUNT_OF(FACTORS); f++) {
        double factor = FACTORS[f] * (scale != 0 ? scale : 1);
        double gap = fabs(read - factor * theirs.value);
        if (gap <= TOLERANCE * read + fmax(our_step, factor * theirs.step))
            continue;
        comparison->disputed[f] += gap;
        if (f == 0 && !comparison->line)
            comparison->line = row->number;
    }
}

/* The first of the FACTORS under which the two agree, or 0. */
static double agreeing_factor(const Comparison *comparison) {
    for (size_t f = 0; f < COUNT_OF(FACTORS); f++)
        if (comparison->disputed[f] <= DISPUTED_SHARE * comparison->work)
            return FACTORS[f];
    return 0;
}

static Status note_rival(const Checked *checked, Account chosen, Account rival, bool *noted) {
    const Sheet *sheet = checked->sheet;
    AUTO(job_rows_free) JobRows pass = {0};
    Comparison comparison = {0};
    bool found;
    TRY(job_rows_next(checked, &pass, &found));
    while (found) {
        if (pass.passed <= SAMPLED_ROWS || pass.passed % STRIDE == 0)
            compare_row(checked, &pass, chosen, rival, &comparison);
        TRY(job_rows_next(checked, &pass, &found));
    }
    double factor = agreeing_factor(&comparison);
    const Field *field = &sheet->fields.at[chosen.start == NO_COLUMN ? ROLE_MEAN : ROLE_END];
    *noted = factor == 0 ? !field->stated : factor != 1 && comparison.same_unit;
    if (!*noted)
        return ALP_OK;
    if (factor != 0)
        return NOTE(checked,
                    "the durations in %s come out %g times too %s, compared with %s, so they are "
                    "read in the wrong unit; %s takes the latter",
                    name_of(sheet, chosen).text, fmax(factor, 1 / factor),
                    factor > 1 ? "long" : "short", name_of(sheet, rival).text,
                    option_for(sheet, rival).text);
    return NOTE(checked,
                "%s disagrees with %s, which is read as the duration (first on line %zu). If the "
                "former is the run time, add %s; if the latter is, %s",
                name_of(sheet, rival).text, name_of(sheet, chosen).text, comparison.line,
                option_for(sheet, rival).text, option_for(sheet, chosen).text);
}

/* An expected duration differs from what happened, and a known producer's run time is right. */
static bool may_have_rival(const Checked *checked) {
    const Sheet *sheet = checked->sheet;
    const Field *mean = &sheet->fields.at[ROLE_MEAN];
    if (!has_one_duration_a_job(checked) || sheet_has_spread(sheet) || sheet_has(sheet, ROLE_DIST))
        return false;
    return mean->column == NO_COLUMN ||
           !(sheet->columns.at[mean->column].explained ||
             text_among(mean->heading.folded.text, "mean|meanduration|expectedduration"));
}

Status check_durations(const Checked *checked) {
    const Sheet *sheet = checked->sheet;
    if (!may_have_rival(checked))
        return ALP_OK;
    Account chosen = {NO_COLUMN, sheet->fields.at[ROLE_MEAN].column};
    if (sheet_has(sheet, ROLE_END))
        chosen = (Account){sheet->fields.at[ROLE_START].column, sheet->fields.at[ROLE_END].column};
    bool noted = false;
    size_t rivals = 0;
    for (size_t c = 0; c < sheet->columns.count && rivals < MOST_RIVALS && !noted; c++)
        if (sheet->columns.at[c].use == COLUMN_UNUSED && names_run_time(&sheet->columns.at[c])) {
            TRY(note_rival(checked, chosen, (Account){NO_COLUMN, c}, &noted));
            rivals++;
        }
    Account ends = {sheet_find_role(sheet, ROLE_START), sheet_find_role(sheet, ROLE_END)};
    if (noted || chosen.start != NO_COLUMN || ends.start == NO_COLUMN || ends.column == NO_COLUMN)
        return ALP_OK;
    return note_rival(checked, chosen, ends, &noted);
}
