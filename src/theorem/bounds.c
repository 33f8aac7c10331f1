#include "theorem/bounds.h"

#include "guarantee/published.h"

#include <string.h>

static Ratios ratios_of(Constants constants, double cv2) {
    return (Ratios){constants,
                    {[SETTING_SINGLE] = constants_single(constants),
                     [SETTING_IDENTICAL] = constants_unrelated(constants, cv2),
                     [SETTING_UNRELATED] = constants_unrelated(constants, cv2),
                     [SETTING_FIXED_ASSIGNMENT] = constants_fixed_assignment(constants)}};
}

Status ratios_compute(const Policy *policy, const Kernel *kernel, double cv2, Ratios *ratios,
                      Error *err) {
    Constants constants;
    TRY(policy_constants(policy, kernel, &constants, err));
    *ratios = ratios_of(constants, cv2);
    return ALP_OK;
}

/* Earlier policies have no summary. Their ratios are among the guarantees. */
static bool has_summary(PolicyId name) {
    bool ours = strcmp(policy_row(name)->from, BY_US) == 0;
    return policy_is_guaranteed(name) || (ours && policy_has_theorem(name));
}

/* The summary of a policy that does not exist. */
static Bound no_bound(PolicyId name) {
    Bound bound = {.name = name,
                   .improved = ratios_of(NO_CONSTANTS, 0),
                   .paper_kernel = NAN,
                   .alpha = NAN,
                   .theta = NAN,
                   .gamma = NAN};
    memcpy(bound.plain, bound.improved.in, sizeof bound.plain);
    return bound;
}

static Ratios improved_ratios(const Premises *premises) {
    const Policy *policy = premises->policy;
    if (policy_is_guaranteed(policy->id))
        return ratios_of(premises->constants, premises->scope.durations->cv2);
    Ratios ratios = {.constants = {NAN, NAN}};
    if (policy_set_has(LOOKAHEAD_POLICIES, policy->id))
        ratios.constants = paced_constants(policy->alpha);
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        ratios.in[setting] = best_guarantee(premises, setting).ratio;
    return ratios;
}

static void summarize(const Premises *premises, Bound *bound) {
    const Policy *policy = premises->policy;
    bound->random = policy_is_random(policy);
    bound->alpha = policy_alpha(policy, premises->scope.machines);
    if (bound->random && policy->tuned) {
        bound->theta = policy->best.theta;
        bound->gamma = policy->best.gamma;
    }
    if (policy->id == POLICY_CUSTOM)
        bound->paper_kernel = premises->paper;
    bound->improved = improved_ratios(premises);
    memcpy(bound->plain, bound->improved.in, sizeof bound->plain);
    if (!policy_has(policy->id, TRAIT_PAPER_RATIOS))
        return;
    double *c = &bound->plain[SETTING_SINGLE];
    if (policy_has(policy->id, TRAIT_PAPER_KERNEL))
        *c = premises->paper;
    bound->plain[SETTING_UNRELATED] = unrelated_ratio(*c, premises->scope.durations->cv2);
    bound->plain[SETTING_FIXED_ASSIGNMENT] = fixed_assignment_ratio(*c);
}

/* Appends what the theorems of one setting say of a policy. Someone who names both the policy and
 * the setting also gets the ratio of a wider setting, if the policy has none of its own there. */
static Status add_guarantees(const Premises *premises, Setting setting, Bounds *bounds,
                             Error *err) {
    double least = HUGE_VAL;
    for (const Theorem *theorem = THEOREMS; theorem < THEOREMS + THEOREM_COUNT; theorem++) {
        if (theorem->setting != setting)
            continue;
        Guarantee guarantee = theorem_apply(theorem, premises, setting);
        if (ratio_is_less(guarantee.ratio, least)) {
            TRY_PUSH(bounds->guarantees, guarantee, err);
            least = guarantee.ratio;
        }
    }
    if (isinf(least) && bounds->choices.policies && bounds->choices.one_setting) {
        Guarantee wider = best_guarantee(premises, setting);
        if (wider.theorem)
            TRY_PUSH(bounds->guarantees, wider, err);
    }
    return ALP_OK;
}

static bool is_wanted(PolicyId name, BoundChoices choices) {
    return policy_has_theorem(name) && (name != POLICY_CUSTOM || choices.custom) &&
           (!choices.policies || policy_set_has(choices.policies, name));
}

static Status check_choices(BoundChoices choices, Error *err) {
    if (choices.rounded && (choices.digits < 0 || choices.digits > MAX_DIGITS))
        return INVALID(err, "the digits must be from 0 to %d, not %d", MAX_DIGITS, choices.digits);
    if (!choices.policies)
        return ALP_OK;
    bool names_custom = policy_set_has(choices.policies, POLICY_CUSTOM);
    if (names_custom && !choices.custom)
        return INVALID(err, "the policy custom needs an α or a density");
    if (choices.custom && !names_custom)
        return INVALID(err, "an α or a density is for the policy custom; add it to the policies");
    for (PolicyId name = 0; name < POLICY_COUNT; name++)
        if (policy_set_has(choices.policies, name) && policy_has(name, TRAIT_TAKES_PACE))
            return ALP_OK;
    return choices.pace == 0 ? ALP_OK
                             : INVALID(err, "a pace is for %s; add one to the policies",
                                       policy_names(TRAIT_TAKES_PACE, ", ").text);
}

/* Sets `*policy` to the user's, to one that is made in `made`, or to NULL if it does not exist. */
static Status choose_policy(PolicyId name, const Assumption *tuning, BoundChoices choices,
                            Policy *made, const Policy **policy, Error *err) {
    *policy = made;
    if (name == POLICY_CUSTOM)
        *policy = choices.custom;
    else if (choices.pace != 0 && policy_has(name, TRAIT_TAKES_PACE))
        return policy_of_pace(name, choices.pace, made, err);
    else if (policy_exists(name, tuning))
        return policy_init(name, tuning, made, err);
    else
        *policy = NULL;
    return ALP_OK;
}

Status bounds_compute(const Assumption *assumption, BoundChoices choices, Bounds *bounds,
                      Error *err) {
    const Assumption *tuning = choices.predicted ? choices.predicted : assumption;
    *bounds = (Bounds){.choices = choices,
                       .kind = assumption->kind,
                       .cv2 = assumption->cv2,
                       .nbue = assumption->nbue,
                       .tuned_for = choices.predicted ? assumption_parameter(tuning) : (double)NAN};
    TRY(check_choices(choices, err));

    AUTO(policies_free) Policies made = {0};
    Premises premises[POLICY_COUNT];
    size_t count = 0;
    Scope scope = {.durations = assumption, .machines = choices.machines};
    for (PolicyId name = 0; name < POLICY_COUNT; name++) {
        if (!is_wanted(name, choices))
            continue;
        const Policy *policy;
        Bound bound = no_bound(name);
        TRY(choose_policy(name, tuning, choices, &made.at[made.count++], &policy, err));
        if (policy) {
            TRY(premises_of(policy, scope, &premises[count], err));
            summarize(&premises[count++], &bound);
        }
        if (has_summary(name))
            bounds->at[bounds->count++] = bound;
    }

    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        if (!bounds_show(bounds, setting))
            continue;
        for (size_t k = 0; k < count; k++)
            TRY(add_guarantees(&premises[k], setting, bounds, err));
        bounds->floors[setting][false] = floor_of(assumption, setting, false);
        bounds->floors[setting][true] = floor_of(assumption, setting, true);
    }
    return ALP_OK;
}

void bounds_free(Bounds *bounds) {
    free(bounds->guarantees.at);
    bounds->guarantees.at = NULL;
}

const Bound *bounds_find(const Bounds *bounds, PolicyId name) {
    for (size_t k = 0; k < bounds->count; k++)
        if (bounds->at[k].name == name)
            return &bounds->at[k];
    return NULL;
}

static bool is_preferred(const Guarantee *next, const Guarantee *best) {
    if (!best || ratio_is_less(next->ratio, best->ratio))
        return true;
    return !ratio_is_less(best->ratio, next->ratio) && best->random && !next->random;
}

const Guarantee *bounds_best(const Bounds *bounds, Setting setting, bool deterministic) {
    const Guarantee *best = NULL;
    for (size_t k = 0; k < bounds->guarantees.count; k++) {
        const Guarantee *next = &bounds->guarantees.at[k];
        bool competes =
            next->setting == setting && !next->theorem->offline && !(deterministic && next->random);
        if (competes && is_preferred(next, best))
            best = next;
    }
    return best;
}

/* The last digits of a double are rounding error, so they cannot be rounded safely. A large value
 * therefore gets fewer decimals, and never more than this many digits in all. */
static int decimals_for(const Bounds *bounds, double value) {
    enum { USUAL_DECIMALS = 4, SAFE_DIGITS = 13 };
    const double exponent_from = 1e9; /* number_up writes larger values with an exponent */
    int wanted = bounds->choices.rounded ? bounds->choices.digits : USUAL_DECIMALS;
    int whole_digits = value >= 1 && value < exponent_from ? 1 + (int)log10(value) : 1;
    return wanted + whole_digits <= SAFE_DIGITS ? wanted : SAFE_DIGITS - whole_digits;
}

Word bounds_up(const Bounds *bounds, double guarantee) {
    return number_up(guarantee, decimals_for(bounds, guarantee));
}

Word bounds_down(const Bounds *bounds, double floor) {
    return number_down(floor, decimals_for(bounds, floor));
}
