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
    Assumption spread = {.cv2 = NAN};
    if (family_has_spread(family))
        spread.cv2 = usual_cv2 * fmin(1, family_most_cv2(family));
    if (option != OPT_END)
        TRY(single_class(args, option, &spread, err));
    if (family_has_spread(family) && isnan(spread.cv2))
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

static Status input_pace(const Args *args, PolicyId id, Policy *policy, Error *err) {
    double alpha;
    TRY(parse_real(OPT_PACE, args->value[OPT_PACE], &alpha, err));
    TRY_AT(policy_of_pace(id, alpha, policy, err), err, "--pace");
    return ALP_OK;
}

static Status add_policy(const Args *args, PolicyId name, const Assumption *tuning,
                         Policies *policies, Error *err) {
    if (policies_include(policies, name))
        return INVALID(err, "--policy lists %s twice", policy_name(name));
    Policy *policy = &policies->at[policies->count++];
    if (name == POLICY_CUSTOM)
        return input_custom(args, policy, err);
    if (policy_has(name, TRAIT_TAKES_PACE) && args->value[OPT_PACE])
        return input_pace(args, name, policy, err);
    return policy_ready(name, tuning, policy, err);
}

/* Of a list that the user did not type, a policy that does not exist here is left out. */
static Status add_list(const Args *args, const char *list, const Assumption *tuning,
                       Policies *policies, Error *err) {
    do {
        size_t length = strcspn(list, ",");
        PolicyId name;
        TRY(policy_parse(word("%.*s", (int)length, list).text, &name, err));
        if (args->value[OPT_POLICY] || policy_exists(name, tuning))
            TRY(add_policy(args, name, tuning, policies, err));
        list += length;
    } while (*list++);
    return ALP_OK;
}

Status input_policies(const Args *args, const char *usual, const Assumption *tuning,
                      Policies *policies, Error *err) {
    bool custom = args->value[OPT_ALPHA] || args->value[OPT_DENSITY];
    bool paced = args->value[OPT_PACE] != NULL;
    const char *implied = custom && paced ? "custom,paced"
                          : custom        ? "custom"
                          : paced         ? "paced"
                                          : usual;
    const char *list = args->value[OPT_POLICY] ? args->value[OPT_POLICY] : implied;
    if (!list)
        return INVALID(err, "choose a policy with --policy, such as --policy rsos-tuned");
    TRY(add_list(args, list, tuning, policies, err));
    if (custom && !policies_include(policies, POLICY_CUSTOM))
        return INVALID(err, "--alpha and --density are for the policy custom; add it to --policy");
    for (size_t p = 0; p < policies->count; p++)
        paced = paced && !(policies->at[p].traits & TRAIT_TAKES_PACE);
    if (paced)
        return INVALID(
            err, "--pace is for the policy paced, lookahead or paced-shared; add one to --policy");
    return ALP_OK;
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
    const Assumption *tuning = input_has_assumption(args) ? &predicted : &experiment->own;
    Policies *policies = &experiment->policies;
    TRY(several ? input_policies(args, usual_policies, tuning, policies, err)
                : input_one_policy(args, usual_policies, tuning, policies, err));
    for (size_t p = 0; p < policies->count; p++)
        TRY(policy_check_instance(&policies->at[p], &experiment->instance, err));
    return ALP_OK;
}

void experiment_free(Experiment *experiment) {
    policies_free(&experiment->policies);
    assumption_free(&experiment->own);
    instance_free(&experiment->instance);
}
