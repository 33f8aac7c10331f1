#include "cli/input_files.h"

#include "cli/terminal.h"
#include "model/workload.h"
#include "read/density_file.h"
#include "read/instance_file.h"

#include <math.h>

static Status decimal_mark(const Args *args, DecimalMark *mark, Error *err) {
    size_t index = 0;
    TRY(option_choice(args, OPT_DECIMAL, (const char *const[]){"point", "comma", NULL}, &index,
                      err));
    *mark = !args->value[OPT_DECIMAL] ? MARK_UNKNOWN : index ? MARK_COMMA : MARK_POINT;
    return ALP_OK;
}

Status input_instance(const Args *args, Instance *instance, Error *err) {
    ReadOptions options;
    size_t weights = WEIGHTS_UNIT;
    uint64_t machines = 0;
    double load = NAN;
    TRY(decimal_mark(args, &options.mark, err));
    TRY(option_choice(args, OPT_WEIGHTS,
                      (const char *const[]){"unit", "processors", "inverse-mean", NULL}, &weights,
                      err));
    TRY(option_count(args, OPT_MACHINES, 1, MAX_MACHINES, &machines, err));
    TRY(option_real(args, OPT_LOAD, &load, err));
    options.weights = (TraceWeights)weights;
    progress_report(terminal_progress(), "reading", -1);
    TRY(instance_read(args->files[0], options, instance, err));
    if (args->value[OPT_WEIGHTS] && isnan(instance->jobs.at[0].recorded))
        return INVALID(err, "--weights is for traces; a table has a weight column");
    if (machines)
        TRY_AT(workload_copy_machine(instance, machines, err), err, "--machines");
    if (!isnan(load))
        TRY_AT(workload_set_load(instance, load, err), err, "--load");
    terminal_warn_lines(args->files[0], instance->notes.at);
    progress_report(terminal_progress(), "working", -1);
    return ALP_OK;
}

Status input_without_instance(const Args *args, Error *err) {
    for (OptionId option = OPT_MACHINES; option <= OPT_WEIGHTS; option++)
        if (args->value[option])
            return INVALID(err, "--%s applies to an instance file, and none is given",
                           option_name(option));
    return ALP_OK;
}

Status input_density(const Args *args, Policy *policy, Error *err) {
    AUTO(source_free) Source source = {0};
    AUTO(doubles_free) Doubles heights = {0};
    DecimalMark mark;
    size_t first_line = 1;
    TRY(decimal_mark(args, &mark, err));
    TRY(source_read(args->value[OPT_DENSITY], MAX_DENSITY_BYTES, &source, err));
    TRY(density_parse(&source, mark, &heights, &first_line, err));
    TRY_AT(policy_of_steps(heights.at, heights.count, policy, err), err, "%s", source.name);
    double average = 0;
    for (size_t i = 0; i < heights.count; i++)
        average += heights.at[i] / (double)heights.count;
    if (first_line > 1)
        terminal_warn("%s: the heights start on line %zu", source.name, first_line);
    if (fabs(average - 1) > 1e-6)
        terminal_warn("%s: the %zu heights average %g, and are scaled to average 1", source.name,
                      heights.count, average);
    return ALP_OK;
}
