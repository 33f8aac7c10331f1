#include "files/checks/checks.h"

#include "files/text.h"
#include "model/workload.h"

#include <math.h>
#include <string.h>

/* A total and its terms are rounded to the digits that a spreadsheet shows. */
static const double ROUNDING = 1e-3;
enum {
    CLOSING_ROWS = 3,  /* a total may have an average and a count below it */
    FEWEST_TERMS = 3,  /* one of three small numbers is too often the sum of the other two */
    TELLING_SUM = 100, /* which a sum above this is not */
    OPENING_ROWS = 3   /* files for solvers begin with the numbers of machines and of jobs */
};

/* Of each job, the duration on its first machine. */
static double first_duration(const Checked *checked, size_t job, size_t *option) {
    const Instance *instance = checked->instance;
    if (has_one_duration_a_job(checked))
        return duration_of_job(checked, job);
    while (instance->options.at[*option].job != job)
        ++*option;
    return instance->options.at[*option].mean;
}

/* Some consecutive jobs. */
typedef struct {
    size_t count;
    double sum, most, least, releases;
} Terms;

static Terms terms_of(const Checked *checked, size_t from, size_t to) {
    Terms terms = {.count = to - from, .least = HUGE_VAL};
    size_t option = 0;
    for (size_t j = from; j < to; j++) {
        double duration = first_duration(checked, j, &option);
        terms.sum += duration;
        terms.most = duration > terms.most ? duration : terms.most;
        terms.least = duration < terms.least ? duration : terms.least;
        terms.releases += checked->instance->jobs.at[j].release;
    }
    return terms;
}

static bool is_near(double a, double b) {
    return fabs(a - b) <= ROUNDING * b;
}

/* Whether the job's row reads like a total of those terms, which have the job's duration as sum. */
static bool stands_out(const Checked *checked, const Records *row, size_t job, Terms terms) {
    const Sheet *sheet = checked->sheet;
    size_t column = sheet_label_column(sheet);
    const char *label = records_field(row, column);
    bool has_names = column != NO_COLUMN &&
                     (sheet_has(sheet, ROLE_JOB) || sheet->columns.at[column].use == COLUMN_UNUSED);
    double release = checked->instance->jobs.at[job].release;
    if (column == NO_COLUMN || (release != 0 && !is_near(release, terms.releases)) ||
        *records_field(row, sheet->fields.at[ROLE_DIST].column) ||
        *records_field(row, sheet->fields.at[ROLE_MACHINE].column))
        return false;
    if (has_names && !*label)
        return terms.count >= 2;
    /* Names like 7, j7 and g are those of jobs. So are durations that are made up to be hard to
     * schedule: equal ones and one as long as them all, or ones that double. */
    bool numbered = has_names && (text_is_digit(label[strlen(label) - 1]) || !label[1]);
    bool made_up = terms.least == terms.most || is_near(2 * terms.most, terms.sum);
    bool telling = terms.sum > TELLING_SUM || terms.sum != floor(terms.sum);
    return !numbered && !made_up && (terms.count >= FEWEST_TERMS || (terms.count == 2 && telling));
}

static Status check_sum(const Checked *checked, size_t job, Terms terms) {
    const Sheet *sheet = checked->sheet;
    if (terms.count < 2 || !is_near(terms_of(checked, job, job + 1).sum, terms.sum))
        return ALP_OK;
    AUTO(job_rows_free) JobRows pass = {0};
    for (bool found = true; found && pass.passed <= job;)
        TRY(job_rows_next(checked, &pass, &found));
    if (!stands_out(checked, &pass.rows.cells, job, terms))
        return ALP_OK;
    size_t label = sheet_label_column(sheet);
    bool last = job + 1 == checked->instance->jobs.count;
    bool can_confirm = sheet_has(sheet, ROLE_JOB) || sheet->columns.at[label].use == COLUMN_UNUSED;
    return NOTE(checked,
                "%s (line %zu) is the sum of the %s, so it might be a total, but it is read as a "
                "job; if it is a total, delete it%s%s",
                last ? "the last row" : "a row", pass.rows.cells.number,
                job && !last ? "rows above it" : "others",
                can_confirm ? ", and if it is a job, add --column ignore=" : "",
                can_confirm ? sheet_typed_name(sheet, label).text : "");
}

static Status check_sums(const Checked *checked) {
    size_t count = checked->instance->jobs.count;
    if (count < 2 || sheet_is_long_form(checked->sheet))
        return ALP_OK;
    /* A total is longer than each of its terms, which saves most tables the adding up. */
    double longest = terms_of(checked, 0, count).most;
    for (size_t j = 0; j < count; j++) {
        if (j > 0 && j + CLOSING_ROWS < count)
            j = count - CLOSING_ROWS;
        if (terms_of(checked, j, j + 1).sum == longest)
            TRY(check_sum(checked, j, j ? terms_of(checked, 0, j) : terms_of(checked, 1, count)));
    }
    return ALP_OK;
}

static bool has_cell(const Records *row, size_t number) {
    for (size_t c = 0; c < records_count(row); c++)
        if (strcmp(records_field(row, c), word("%zu", number).text) == 0)
            return true;
    return false;
}

/* Only a table without a header can begin with counts. They are one to a line, or two on the first.
 */
static Status check_counts(const Checked *checked) {
    static const char *const ordinals[OPENING_ROWS] = {"first", "second", "third"};
    const Sheet *sheet = checked->sheet;
    const Instance *instance = checked->instance;
    if (sheet->header.number || sheet->columns.count > 2)
        return ALP_OK;
    size_t left = instance->jobs.count + workload_skipped(instance);
    size_t openers = sheet->columns.count == 1 ? OPENING_ROWS : 1;
    AUTO(rows_free) Rows rows = {0};
    TRY(sheet_rows(sheet, &rows, checked->err));
    for (size_t k = 0; k < openers && left > FEWEST_TERMS; k++) {
        bool found;
        TRY(rows_next(&rows, &found, checked->err));
        left--;
        if (found && has_cell(&rows.cells, left))
            return NOTE(checked,
                        "the %s line counts the %zu rows after it, but is read as a job. If the "
                        "file begins with counts, delete those lines; if not, give it a header",
                        ordinals[k], left);
    }
    return ALP_OK;
}

Status check_totals(const Checked *checked) {
    TRY(check_sums(checked));
    return check_counts(checked);
}
