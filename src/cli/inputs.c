#include "cli/inputs.h"

#include <string.h>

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

Status input_custom(const Args *args, Policy *policy, Error *err) {
    TRY(options_exclude(args, OPT_ALPHA, OPT_DENSITY, err));
    if (args->value[OPT_DENSITY])
        return input_density(args, policy, err);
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
