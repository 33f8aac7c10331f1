#include "cli/sweep_report.h"

#include "cli/table.h"
#include "cli/terminal.h"
#include "plot/sweep_chart.h"
#include "sweep/rows.h"

#include <inttypes.h>

static void put_row(Json *json, const Sweep *sweep, size_t point, size_t policy) {
    SweepRow row = sweep_row(sweep, point, policy);
    json_open_row(json, NULL);
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        json_put_number(json, axis_name(axis), grid_value(&sweep->grid, point, axis));
    json_put_text(json, "policy", sweep->name[policy].text);
    json_put_number(json, "ratio_to_lower_bound", row.ratio.mean);
    json_put_number(json, "half_width", row.ratio.half_width);
    json_put_number(json, "flow", row.flow.mean);
    json_put_number(json, "flow_half_width", row.flow.half_width);
    json_put_number(json, "relative_flow", row.relative_flow.mean);
    json_put_number(json, "relative_half_width", row.relative_flow.half_width);
    json_put_flag(json, "reliable", row.reliable);
    json_close(json);
}

static void print_json(const Sweep *sweep) {
    const Grid *grid = &sweep->grid;
    Json json = json_for_output();
    json_put_text(&json, "dist", family_name(grid->family));
    json_put_flag(&json, "identical", grid->identical);
    json_put_count(&json, "instances", grid->instances);
    json_put_count(&json, "runs", sweep->runs);
    json_put_count(&json, "seed", grid->seed);
    json_open_array(&json, "instance_seeds");
    for (uint64_t k = 0; k < grid->instances; k++)
        json_put_count(&json, NULL, grid_instance_seed(grid, k));
    json_close(&json);
    json_open_array(&json, "rows");
    for (size_t point = 0; point < grid_points(grid); point++)
        for (size_t p = 0; p < sweep->policies; p++)
            put_row(&json, sweep, point, p);
    json_close(&json);
    json_close(&json);
}

static void add_row(Table *table, const Sweep *sweep, size_t point, size_t policy) {
    SweepRow row = sweep_row(sweep, point, policy);
    for (Axis axis = 0; axis < AXIS_COUNT; axis++) {
        double value = grid_value(&sweep->grid, point, axis);
        if (isinf(value))
            table_text(table, "inf");
        else
            table_number(table, value, STYLE_PLAIN);
    }
    table_text(table, sweep->name[policy].text);
    if (table->csv || sweep->lower_bound) {
        table_number(table, row.ratio.mean, STYLE_RATIO);
        table_number(table, row.ratio.half_width, STYLE_BRIEF);
    }
    table_estimate(table, row.flow.mean, row.flow.half_width);
    table_number(table, row.flow.half_width, STYLE_BRIEF);
    table_number(table, row.relative_flow.mean, STYLE_RATIO);
    table_number(table, row.relative_flow.half_width, STYLE_BRIEF);
    table_end_row(table);
}

static void add_names(Table *table, const Sweep *sweep) {
    for (Axis axis = 0; axis < AXIS_COUNT; axis++)
        table_text(table, axis_name(axis));
    table_text(table, "policy");
    if (table->csv) {
        table_names(table, "ratio_to_lower_bound,half_width,flow,flow_half_width,relative_flow,"
                           "relative_half_width");
        return;
    }
    if (sweep->lower_bound) {
        table_text(table, "cost / lower bound");
        table_text(table, "±");
    }
    table_names(table, word("flow time,±,over %s's,±", sweep->name[0].text).text);
}

static void print_heading(const Sweep *sweep) {
    const Grid *grid = &sweep->grid;
    print("Means of %" PRIu64 " instance%s with %" PRIu64
          " run%s each: %s durations, %s machines. ± is a 95%% interval.\n",
          grid->instances, plural(grid->instances), sweep->runs, plural(sweep->runs),
          family_name(grid->family), grid->identical ? "identical" : "unrelated");
    print("generate writes the instances again, with --seed %" PRIu64, grid_instance_seed(grid, 0));
    if (grid->instances > 1)
        print(" to %" PRIu64, grid_instance_seed(grid, grid->instances - 1));
    print(".\n\n");
}

static Status print_table(const Args *args, const Sweep *sweep, Error *err) {
    AUTO(table_free) Table table = table_for(args);
    if (!table.csv)
        print_heading(sweep);
    add_names(&table, sweep);
    for (size_t point = 0; point < grid_points(&sweep->grid); point++)
        for (size_t p = 0; p < sweep->policies; p++)
            add_row(&table, sweep, point, p);
    return table_print(&table, err);
}

static void warn_of_tails(const Sweep *sweep) {
    size_t rows = 0;
    double least_cv2 = HUGE_VAL;
    for (size_t point = 0; point < grid_points(&sweep->grid); point++)
        for (size_t p = 0; p < sweep->policies; p++)
            if (!sweep_row(sweep, point, p).reliable) {
                rows++;
                least_cv2 = fmin(least_cv2, grid_value(&sweep->grid, point, AXIS_CV2));
            }
    (void)fflush(stdout);
    if (rows)
        terminal_warn(
            "in %zu row%s, from CV² %g on, the tails are too heavy for this many runs, so "
            "the intervals are unreliable. Use more --runs",
            rows, plural(rows), least_cv2);
}

Status sweep_report(const Args *args, const Sweep *sweep, Error *err) {
    if (args->value[OPT_JSON])
        print_json(sweep);
    else
        TRY(print_table(args, sweep, err));
    warn_of_tails(sweep);
    /* Last, so that a plot that fails does not cost the rows. */
    return args->value[OPT_PLOT] ? sweep_chart(sweep, args->value[OPT_PLOT], err) : ALP_OK;
}
