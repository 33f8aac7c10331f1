#include "cli/inputs.h"

#include "cli/terminal.h"
#include "io/density_file.h"
#include "io/instance_file.h"
#include "model/workload.h"

#include <string.h>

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

static bool input_has_assumption(const Args *args) {
    return args->value[OPT_CV2] || args->value[OPT_CV] || args->value[OPT_NBUE] ||
           args->value[OPT_DIST];
}

Status input_parameter_option(const Args *args, OptionId *option, Error *err) {
    TRY(options_exclude(args, OPT_CV2, OPT_CV, err));
    TRY(options_exclude(args, OPT_CV2, OPT_NBUE, err));
    TRY(options_exclude(args, OPT_CV, OPT_NBUE, err));
    TRY(options_exclude(args, OPT_DIST, OPT_NBUE, err));
    *option = args->value[OPT_CV2]    ? OPT_CV2
              : args->value[OPT_CV]   ? OPT_CV
              : args->value[OPT_NBUE] ? OPT_NBUE
                                      : OPT_END;
    return ALP_OK;
}

static Status single_class(const Args *args, OptionId option, Assumption *assumption, Error *err) {
    double value;
    TRY(parse_real(option, args->value[option], &value, err));
    if (option == OPT_CV && value < 0)
        return INVALID(err, "--cv must be at least 0, not %g", value);
    TRY_AT(assume_class(option == OPT_NBUE ? ASSUME_NBUE : ASSUME_CV2,
                        option == OPT_CV ? value * value : value, assumption, err),
           err, "--%s", option_name(option));
    return ALP_OK;
}

Status input_shape(const Args *args, double usual_cv2, Shape *shape, Error *err) {
    OptionId option;
    TRY(input_parameter_option(args, &option, err));
    Family family = option == OPT_END ? FAMILY_EXPONENTIAL : FAMILY_GAMMA;
    if (args->value[OPT_DIST])
        TRY_AT(family_parse(args->value[OPT_DIST], &family, err), err, "--dist");
    Assumption spread = {.cv2 = family <= FAMILY_EXPONENTIAL ? (double)NAN
                                : family == FAMILY_UNIFORM   ? usual_cv2 / 3
                                                             : usual_cv2};
    if (option != OPT_END)
        TRY(single_class(args, option, &spread, err));
    if (family > FAMILY_EXPONENTIAL && isnan(spread.cv2))
        return INVALID(err, "--dist %s needs a spread: add --cv2 X", family_name(family));
    return shape_parametric(family, spread.cv2, shape, err);
}

static Status assumption_of_options(const Args *args, Assumption *assumption, Error *err) {
    OptionId option;
    TRY(input_parameter_option(args, &option, err));
    if (!args->value[OPT_DIST])
        return single_class(args, option, assumption, err);
    Shape shape;
    TRY(input_shape(args, NAN, &shape, err));
    return assume_shapes(&shape, 1, assumption, err);
}

Status input_assumption(const Args *args, Assumption *assumption, Error *err) {
    if (!args->file_count)
        TRY(input_without_instance(args, err));
    if (input_has_assumption(args))
        return args->file_count
                   ? INVALID(err, "give either a file or an assumption such as --cv2, not both")
                   : assumption_of_options(args, assumption, err);
    if (!args->file_count)
        return INVALID(err, "say what is assumed of the durations: --cv2 Δ, --cv X, --nbue δ, "
                            "--dist FAMILY, or an instance file");
    AUTO(instance_free) Instance instance = {0};
    TRY(input_instance(args, &instance, err));
    return assume_instance(&instance, assumption, err);
}

static Status read_density(const Args *args, Policy *policy, Error *err) {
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

Status input_custom(const Args *args, Policy *policy, Error *err) {
    TRY(options_exclude(args, OPT_ALPHA, OPT_DENSITY, err));
    if (args->value[OPT_DENSITY])
        return read_density(args, policy, err);
    if (!args->value[OPT_ALPHA])
        return INVALID(err, "the policy custom needs --alpha A or --density FILE");
    double alpha;
    TRY(parse_real(OPT_ALPHA, args->value[OPT_ALPHA], &alpha, err));
    TRY_AT(policy_of_alpha(alpha, policy, err), err, "--alpha");
    return ALP_OK;
}

Status input_policies(const Args *args, const char *usual, const Assumption *tuning,
                      Policies *policies, Error *err) {
    bool custom = args->value[OPT_ALPHA] || args->value[OPT_DENSITY],
         listed[POLICY_COUNT] = {false};
    const char *list = args->value[OPT_POLICY] ? args->value[OPT_POLICY]
                       : custom                ? "custom"
                                               : usual;
    if (!list)
        return INVALID(err, "choose a policy with --policy, such as --policy rsos-tuned");
    do {
        size_t length = strcspn(list, ",");
        PolicyName name;
        TRY(policy_parse(word("%.*s", (int)length, list).text, &name, err));
        if (listed[name])
            return INVALID(err, "--policy lists %s twice", policy_name(name));
        listed[name] = true;
        Policy *policy = &policies->at[policies->count++];
        TRY(name == POLICY_CUSTOM ? input_custom(args, policy, err)
                                  : policy_ready(name, tuning, policy, err));
        list += length;
    } while (*list++);
    return custom && !listed[POLICY_CUSTOM]
               ? INVALID(err, "--alpha and --density are for the policy custom; add it to --policy")
               : ALP_OK;
}

Status input_one_policy(const Args *args, const char *usual, const Assumption *tuning,
                        Policies *policies, Error *err) {
    TRY(input_policies(args, usual, tuning, policies, err));
    return policies->count == 1 ? ALP_OK : INVALID(err, "--policy takes one policy here");
}

Status input_experiment(const Args *args, const char *usual_policies, bool several,
                        Experiment *experiment, Error *err) {
    AUTO(assumption_free) Assumption predicted = {0};
    if (input_has_assumption(args))
        TRY(assumption_of_options(args, &predicted, err));
    TRY(input_instance(args, &experiment->instance, err));
    TRY(assume_instance(&experiment->instance, &experiment->own, err));
    return (several ? input_policies : input_one_policy)(
        args, usual_policies, input_has_assumption(args) ? &predicted : &experiment->own,
        &experiment->policies, err);
}

void experiment_free(Experiment *experiment) {
    policies_free(&experiment->policies);
    assumption_free(&experiment->own);
    instance_free(&experiment->instance);
}
