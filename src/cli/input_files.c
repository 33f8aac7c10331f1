#include "cli/input_files.h"

#include "cli/terminal.h"
#include "files/density_file.h"
#include "files/instance_file.h"

#include <math.h>

static const OptionId READING[] = {INSTANCE_OPTIONS};

static Status set_option(const Args *args, OptionId option, ReadOptions *options, Error *err) {
    if (!args->value[option])
        return ALP_OK;
    if (option != OPT_COLUMN)
        return read_options_set(options, option_name(option), args->value[option], err);
    for (size_t k = 0; k < args->column_count; k++)
        TRY(read_options_set(options, option_name(option), args->columns[k], err));
    return ALP_OK;
}

Status input_explained(const Args *args, Instance *instance, Reading *reading, Error *err) {
    AUTO(read_options_free) ReadOptions options = {0};
    AUTO(source_free) Source source = {0};
    for (size_t k = 0; k < COUNT_OF(READING); k++)
        TRY(set_option(args, READING[k], &options, err));
    TRY(progress_report(terminal_progress(), "reading", -1, err));
    TRY(source_read_as(args->files[0], options.encoding, MAX_SOURCE_BYTES, &source, err));
    return instance_explain(&source, options, instance, reading, err);
}

Status input_instance(const Args *args, Instance *instance, Error *err) {
    AUTO(reading_free) Reading reading = {0};
    TRY(input_explained(args, instance, &reading, err));
    terminal_warn_lines(args->files[0], instance->notes.at);
    TRY(progress_report(terminal_progress(), "working", -1, err));
    return ALP_OK;
}

Status input_without_instance(const Args *args, Error *err) {
    for (size_t k = 0; k < COUNT_OF(READING); k++) {
        OptionId option = READING[k];
        bool also_for_density = option == OPT_DECIMAL || option == OPT_ENCODING;
        if (args->value[option] && !also_for_density)
            return INVALID(err, "--%s applies to an instance file, and none is given",
                           option_name(option));
    }
    return ALP_OK;
}

Status input_density(const Args *args, Policy *policy, Error *err) {
    AUTO(source_free) Source source = {0};
    AUTO(doubles_free) Doubles heights = {0};
    AUTO(read_options_free) ReadOptions options = {0};
    size_t first_line = 1;
    TRY(set_option(args, OPT_DECIMAL, &options, err));
    TRY(set_option(args, OPT_ENCODING, &options, err));
    TRY(source_read_as(args->value[OPT_DENSITY], options.encoding, MAX_DENSITY_BYTES, &source,
                       err));
    TRY(density_parse(&source, options.mark, &heights, &first_line, err));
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
