#include "sweep/rows.h"

#include "simulate/hazards.h"

#include <math.h>

/* A quantity of one policy, from the measures of a trial. */
typedef double Quantity(const Measure *measures, size_t policy);

static double ratio(const Measure *measures, size_t policy) {
    return measures[policy].ratio > 0 ? measures[policy].ratio : (double)NAN;
}

static double flow(const Measure *measures, size_t policy) {
    return measures[policy].flow;
}

static double relative_flow(const Measure *measures, size_t policy) {
    return measures[0].flow > 0 ? measures[policy].flow / measures[0].flow : (double)NAN;
}

static Estimate over_instances(const Sweep *sweep, size_t point, size_t policy,
                               Quantity *quantity) {
    size_t first = point * sweep->grid.instances;
    size_t end = first + sweep->grid.instances;
    double count = (double)sweep->grid.instances;
    double sum = 0;
    for (size_t trial = first; trial < end; trial++)
        sum += quantity(sweep_measures(sweep, trial), policy);
    double mean = sum / count;
    if (count < 2)
        return (Estimate){mean, NAN, NAN};
    double squares = 0;
    for (size_t trial = first; trial < end; trial++) {
        double deviation = quantity(sweep_measures(sweep, trial), policy) - mean;
        squares += deviation * deviation;
    }
    double standard_error = sqrt(squares / (count - 1) / count);
    return (Estimate){mean, standard_error, standard_error * interval_factor(count - 1)};
}

SweepRow sweep_row(const Sweep *sweep, size_t point, size_t policy) {
    SweepRow row = {.ratio = over_instances(sweep, point, policy, ratio),
                    .flow = over_instances(sweep, point, policy, flow),
                    .relative_flow = over_instances(sweep, point, policy, relative_flow)};
    double unseen = sweep_measures(sweep, point * sweep->grid.instances)[policy].unseen;
    row.reliable = !doubt_matters((Doubt){.unseen = unseen, .half_width = row.flow.half_width});
    return row;
}
