#include "cli/study_report.h"

#include "cli/table.h"
#include "cli/terminal.h"
#include "plot/charts.h"
#include "report/study.h"
#include "simulate/finding.h"
#include "simulate/warnings.h"
#include "theorem/theorem.h"

#include <inttypes.h>
#include <string.h>

/* A bound that a policy lacks is left blank. */
static void add_bound(Table *table, double bound) {
    table_number(table, isinf(bound) ? (double)NAN : bound, STYLE_UP);
}

/* They come last, so that the other columns keep their places. */
static void add_csv_columns(Table *table, const StudiedPolicy *studied, const Finding *finding) {
    const char *setting = policy_published_setting(studied->id);
    table_number(table, finding->flow.standard_error, STYLE_PLAIN);
    add_bound(table, studied->a);
    add_bound(table, studied->d);
    add_bound(table, finding->tested);
    add_bound(table, studied->published);
    table_text(table, setting ? setting : "");
}

static Status print_policies(const Args *args, const Study *study, Error *err) {
    AUTO(table_free) Table table = table_for(args);
    table_names(
        &table,
        table.csv
            ? "policy,cost,half_width,flow,ratio,guarantee,verdict,ratio_to_lower_bound,"
              "stderr,a,d,tested_ratio,published_ratio,published_setting"
            : "policy,cost,± (95%),flow time,ratio,guarantee,tested,verdict,cost / lower bound");
    for (size_t p = 0; p < study->tally.policies; p++) {
        const StudiedPolicy *studied = &study->policy[p];
        Finding finding = study_finding(study, p);
        table_text(&table, studied->name.text);
        table_estimate(&table, finding.cost, finding.flow.half_width);
        table_number(&table, finding.flow.half_width, STYLE_BRIEF);
        table_estimate(&table, finding.flow.mean, finding.flow.half_width);
        table_number(&table, finding.ratio, STYLE_RATIO);
        add_bound(&table, studied->guarantee);
        if (!table.csv)
            add_bound(&table, finding.tested);
        table_text(&table, verdict_name(finding.verdict) ? verdict_name(finding.verdict)
                           : table.csv                   ? ""
                                                         : "-");
        table_number(&table, over_lower_bound(study, &finding), STYLE_UP);
        if (table.csv)
            add_csv_columns(&table, studied, &finding);
        table_end_row(&table);
    }
    return table_print(&table, err);
}

/* The earlier policies' ratios are to the optimum, and say nothing of our surrogate. */
static Status print_published(const Study *study, Error *err) {
    AUTO(table_free) Table table = {0};
    table_names(&table, "policy,published ratio to the optimum,by,setting");
    for (size_t p = 0; p < study->tally.policies; p++) {
        const PolicyRow *row = policy_row(study->policy[p].id);
        const char *setting = policy_published_setting(study->policy[p].id);
        if (!setting)
            continue;
        table_text(&table, row->name);
        table_number(&table, study->policy[p].published, STYLE_UP);
        table_text(&table, row->from);
        table_text(&table, setting);
        table_end_row(&table);
    }
    if (table.rows == 1)
        return ALP_OK;
    print("\n");
    return table_print(&table, err);
}

static bool has_verdicts(const Study *study) {
    for (size_t p = 0; p < study->tally.policies; p++)
        if (study_finding(study, p).verdict != VERDICT_NONE)
            return true;
    return false;
}

static Status print_differences(const Study *study, Error *err) {
    AUTO(table_free) Table table = {0};
    print("\n");
    table_names(&table,
                word("in the same runs,cost less %s's,± (95%%)", study->policy[0].name.text).text);
    for (size_t p = 1; p < study->tally.policies; p++) {
        Estimate difference = study_difference(study, p, 0);
        table_text(&table, study->policy[p].name.text);
        table_estimate(&table, difference.mean, difference.half_width);
        table_number(&table, difference.half_width, STYLE_BRIEF);
        table_end_row(&table);
    }
    return table_print(&table, err);
}

static Status print_for_people(const Args *args, const Study *study, Error *err) {
    print("%zu job%s%s on %zu machine%s, largest CV² %.6g; %" PRIu64 " run%s, seed %" PRIu64 "%s\n",
          study->jobs, plural(study->jobs),
          study_skipped(study) ? word(" (%zu skipped)", study_skipped(study)).text : "",
          study->machines, plural(study->machines), study->cv2, study->runs, plural(study->runs),
          study->seed, study->tally.control ? ", with a control variate" : "");
    print("The ratio is cost / surrogate, and the surrogate is %.10g.\n", study_surrogate(study));
    if (!isnan(study->lower_bound))
        print("No policy has an expected cost below %s.\n",
              number_down(study->lower_bound, 4).text);
    if (!isnan(study->claim))
        print("The verdicts test the claim %.10g in place of the guarantees.\n", study->claim);
    else if (has_verdicts(study))
        print("The verdicts test cost ≤ a·R + d·Φ, with R = %.10g and Φ = %.10g. As a ratio, that "
              "is \"tested\".\n",
              study->release_cost, study->surrogate_flow);
    print("\n");
    TRY(print_policies(args, study, err));
    TRY(print_published(study, err));
    return study->tally.policies > 1 ? print_differences(study, err) : ALP_OK;
}

static void print_json(const Study *study, const char *notes, const char *warnings) {
    Json json = json_for_output();
    report_study(&json, study, notes, warnings);
    json_close(&json);
}

/* After the results, where the eye ends up. */
static void print_warnings(const char *lines) {
    (void)fflush(stdout);
    for (; lines && *lines; lines += strcspn(lines, "\n") + 1)
        terminal_warn("%.*s", (int)strcspn(lines, "\n"), lines);
}

Status study_report(Args *args, const Study *study, const char *notes, Error *err) {
    AUTO(bytes_free) Bytes warnings = {0};
    TRY(study_warnings(study, &warnings, err));
    for (size_t p = 0; p < study->tally.policies; p++)
        args->violated |= study_finding(study, p).verdict == VERDICT_VIOLATED;
    if (args->value[OPT_PLOT])
        TRY(chart_study(study, args->value[OPT_PLOT], err));
    if (args->value[OPT_JSON])
        print_json(study, notes, warnings.at);
    else if (args->value[OPT_CSV])
        TRY(print_policies(args, study, err));
    else
        TRY(print_for_people(args, study, err));
    print_warnings(warnings.at);
    return ALP_OK;
}
