/* The data for plots/bound-bars.gp and plots/bound-curves.gp. Both draw a panel for each setting.
 */
#include "cli/bound_output.h"

#include "cli/bound_series.h"
#include "plot/plot_scripts.h"

/* Panel p has the title PANEL[p] and the series from START[p] up to, but without, START[p + 1]. */
static void add_panels(Script *script, const Bounds *row, const SeriesList *list) {
    script_add(script, "array NAME[%zu]; array PANEL[%d]; array START[%d]\n", list->count,
               SETTING_COUNT, SETTING_COUNT + 1);
    size_t panels = 0;
    for (size_t k = 0; k < list->count; k++) {
        Series series = list->at[k];
        script_add(script, "NAME[%zu] = '%s'\n", k + 1, series_name(series).text);
        if (k > 0 && series.setting == list->at[k - 1].setting)
            continue;
        panels++;
        script_add(script, "PANEL[%zu] = '%s'; START[%zu] = %zu\n", panels,
                   row_setting(row, series.setting).text, panels, k + 1);
    }
    script_add(script, "PANELS = %zu; START[%zu] = %zu\n", panels, panels + 1, list->count + 1);
}

static void add_value(Script *script, double value) {
    if (isfinite(value))
        script_add(script, " %.10g", value);
    else
        script_add(script, " NaN");
}

static double floor_value(const Bounds *row, Setting setting, bool deterministic) {
    Floor floor = row->floors[setting][deterministic];
    return floor.by ? floor.ratio : (double)NAN;
}

static double series_value(Series series, const Bounds *row) {
    const Guarantee *found = series_at(series, row);
    return found ? found->ratio : (double)NAN;
}

/* A line for each series: its number, its ratio, its setting's two floors, and its ratio as text.
 */
static void add_bars(Script *script, const Bounds *row, const SeriesList *list) {
    script_add(script, "TITLE = '%s%s = %.10g'\n$bars << END\n",
               row->kind == ASSUME_SHAPES ? "The given durations, with " : "", row_symbol(row),
               row_parameter(row));
    for (size_t k = 0; k < list->count; k++) {
        double ratio = series_value(list->at[k], row);
        script_add(script, "%zu", k + 1);
        add_value(script, ratio);
        add_value(script, floor_value(row, list->at[k].setting, true));
        add_value(script, floor_value(row, list->at[k].setting, false));
        script_add(script, " %s\n", bounds_up(row, ratio).text);
    }
    script_add(script, "END\n");
}

typedef struct {
    double parameter;
    const Bounds *row;
} Point;

static int by_parameter(const void *a, const void *b) {
    double left = ((const Point *)a)->parameter;
    double right = ((const Point *)b)->parameter;
    return (left > right) - (left < right);
}

/* A line for each value, in rising order. Each series has three columns: its ratio and its
 * setting's two floors. */
static Status add_curves(Script *script, const Bounds *rows, size_t count, const SeriesList *list,
                         Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Point *points = POOL_NEW(&pool, Point, count);
    TRY(pool_check(&pool, err));
    for (size_t i = 0; i < count; i++)
        points[i] = (Point){row_parameter(&rows[i]), &rows[i]};
    qsort(points, count, sizeof *points, by_parameter);
    double from = points[0].parameter;
    double to = points[count - 1].parameter;
    if (isinf(to) || from == to)
        return INVALID(err, "--plot needs one value of %s, or several that are finite and differ",
                       row_symbol(rows));
    script_add(script, "SYMBOL = '%s'; FROM = %.17e; TO = %.17e; VALUES = %zu\n$curves << END\n",
               row_symbol(rows), from, to, count);
    for (const Point *point = points; point < points + count; point++) {
        script_add(script, "%.17g", point->parameter);
        for (size_t k = 0; k < list->count; k++) {
            add_value(script, series_value(list->at[k], point->row));
            add_value(script, floor_value(point->row, list->at[k].setting, true));
            add_value(script, floor_value(point->row, list->at[k].setting, false));
        }
        script_add(script, "\n");
    }
    script_add(script, "END\n");
    return ALP_OK;
}

Status bound_plot(const Bounds *rows, size_t count, bool all, const char *path, Error *err) {
    AUTO(series_free) SeriesList list = {0};
    AUTO(script_free) Script script = {0};
    TRY(series_collect(rows, count, all, &list, err));
    if (!list.count)
        return INVALID(err, "no guarantee is proved for this choice, so there is nothing to plot");
    add_panels(&script, rows, &list);
    if (count == 1)
        add_bars(&script, rows, &list);
    else
        TRY(add_curves(&script, rows, count, &list, err));
    TRY(plot_finish(&script, count == 1 ? "bound-bars" : "bound-curves", err));
    return gnuplot_render(&script, path, err);
}
