#include "analysis/gantt.h"

#include "analysis/plot_scripts.h"
#include "policy/plan.h"
#include "read/encoding.h"

enum { MAX_DRAWN_JOBS = 5000, MAX_DRAWN_MACHINES = 64, MAX_STRIPS = 24 };
/* Time is folded into bands, so that a band has about this many jobs on each machine. */
enum { JOBS_IN_A_BAND = 34, LETTERS_IN_A_BAND = 135, LEGEND_JOBS = 12 };

typedef struct {
    const Instance *instance;
    Script *script, *names;
    double origin, band; /* the first time drawn, and the length of a band */
    bool legend;         /* some name does not fit in its real box */
} Chart;

Status gantt_check(const Instance *instance, Error *err) {
    if (instance->jobs.count <= MAX_DRAWN_JOBS && instance->machines.count <= MAX_DRAWN_MACHINES)
        return ALP_OK;
    return TOO_LARGE(err, "a Gantt chart is limited to %d jobs and %d machines", MAX_DRAWN_JOBS,
                     MAX_DRAWN_MACHINES);
}

/* Also names the box, in the band that has its middle, if the name fits there. */
static bool add_box(const Chart *chart, size_t job, size_t machine, bool real, double start,
                    double length) {
    start -= chart->origin;
    script_add(chart->script, "%zu %zu %.12g %.12g\n", job + 1, machine, start, start + length);
    double band_start = chart->band * floor((start + length / 2) / chart->band);
    double left = fmax(start, band_start), right = fmin(start + length, band_start + chart->band);
    bool fits = (right - left) / chart->band * LETTERS_IN_A_BAND >=
                (double)utf8_width(instance_job_name(chart->instance, job)) + 0.5;
    if (fits)
        script_add(chart->names, "%zu %zu %d %.12e\n", job + 1, machine, real, (left + right) / 2);
    return fits;
}

static void add_names(Script *script, const char *array, const Instance *instance, size_t count,
                      const char *(*name)(const Instance *, size_t)) {
    script_add(script, "array %s[%zu]\n", array, count);
    for (size_t k = 0; k < count; k++) {
        script_add(script, "%s[%zu] = ", array, k + 1);
        script_add_quoted(script, name(instance, k));
        script_add(script, "\n");
    }
}

static void add_boxes(Chart *chart, const Plan *plan, const Schedule *schedule) {
    const Instance *instance = chart->instance;
    script_add(chart->script, "$virtual << END\n");
    for (size_t i = 0; i < plan->machines; i++)
        for (size_t k = 0; k < plan->pieces[i].count; k++) {
            const Piece *piece = &plan->pieces[i].at[k];
            add_box(chart, instance->arrival[piece->id], i, false, piece->start.high,
                    piece->length);
        }
    script_add(chart->script, "END\n$real << END\n");
    for (size_t j = 0; j < instance->jobs.count; j++)
        chart->legend |= !add_box(chart, j, schedule->jobs[j].machine, true,
                                  schedule->jobs[j].start, schedule->jobs[j].duration);
    script_add(chart->script, "END\n$events << END\n");
    for (size_t j = 0; j < instance->jobs.count; j++) {
        const Placement *placed = &schedule->jobs[j];
        script_add(chart->script, "%zu %zu %.12g %.12g %.12g\n", j + 1, placed->machine,
                   instance->jobs.at[j].release - chart->origin,
                   placed->alpha_point - chart->origin, placed->start - chart->origin);
    }
    script_add(chart->script, "END\n");
}

Status gantt_draw(const Instance *instance, const Schedule *schedule, const char *policy,
                  const char *path, Error *err) {
    AUTO(plan_free) Plan plan = {0};
    AUTO(script_free) Script script = {0};
    AUTO(script_free) Script names = {0};
    TRY(plan_make(instance, &plan, err));
    size_t jobs = instance->jobs.count, machines = plan.machines, widest = 0;
    double first = plan_job(&plan, 0)->release, end = first;
    for (size_t j = 0; j < jobs; j++)
        end = fmax(end, schedule->jobs[j].completion);
    for (size_t i = 0; i < machines; i++) {
        const Pieces *pieces = &plan.pieces[i];
        if (pieces->count)
            end = fmax(end, pieces->at[pieces->count - 1].start.high +
                                pieces->at[pieces->count - 1].length);
        if (utf8_width(instance_machine_name(instance, i)) > widest)
            widest = utf8_width(instance_machine_name(instance, i));
    }
    size_t bands = (size_t)fmax(1, fmin(floor((double)MAX_STRIPS / (double)machines),
                                        ceil((double)jobs / (double)(machines * JOBS_IN_A_BAND))));
    Chart chart = {instance, &script, &names, first > (end - first) / 4 ? first : 0, 0, false};
    chart.band = end > chart.origin ? 1.01 * (end - chart.origin) / (double)bands : 1;
    add_names(&script, "JOB", instance, jobs, instance_job_name);
    add_names(&script, "MACHINE", instance, machines, instance_machine_name);
    script_add(&names, "$names << END\n");
    add_boxes(&chart, &plan, schedule);
    script_add(&names, "END\n");
    if (names.failed)
        return NO_MEMORY(err);
    script_add_verbatim(&script, names.text.at);
    script_add(&script, "BANDS = %zu; BAND = %.12e; NAME_WIDTH = %zu; LEGEND = %d; ALPHAS = %d\n",
               bands, chart.band, widest, chart.legend && jobs <= LEGEND_JOBS,
               !isnan(schedule->jobs->alpha));
    script_add(&script, "TITLE = '%s: cost %.6g, surrogate %.6g'\n", policy, schedule->cost,
               schedule->surrogate);
    script_add(&script, "TIME = 'time%s'\n",
               chart.origin > 0 ? word(" since %.15g", chart.origin).text : "");
    TRY(plot_finish(&script, "gantt", err));
    return gnuplot_render(&script, path, err);
}
