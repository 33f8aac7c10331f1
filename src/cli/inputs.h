/* From options to the things that commands work on. */
#pragma once

#include "cli/input_files.h"
#include "policy/plan.h"
#include "policy/policy.h"

/* Which of --cv2, --cv and --nbue is given, or OPT_END. */
Status input_parameter_option(const Args *args, OptionId *option, Error *err);
/* --dist and its spread. `usual_cv2` serves if none is given, unless it is NAN. */
Status input_shape(const Args *args, double usual_cv2, Shape *shape, Error *err);
/* The options' assumption, or else the file argument's. Giving both is refused. */
Status input_assumption(const Args *args, Assumption *assumption, Error *err);

/* The policy that --alpha or --density gives. One of them must be there. */
Status input_custom(const Args *args, Policy *policy, Error *err);
/* The policies of --policy, prepared. Without it: those that other options set, or else `usual`. */
Status input_policies(const Args *args, const char *usual, const Assumption *tuning,
                      Policies *policies, Error *err);
/* The same, where only one is allowed. */
Status input_one_policy(const Args *args, const char *usual, const Assumption *tuning,
                        Policies *policies, Error *err);

/* An instance with its own assumption, and policies tuned for that or for the options' prediction.
 */
typedef struct {
    Instance instance;
    Assumption own;
    Policies policies;
} Experiment;

Status input_experiment(const Args *args, const char *usual_policies, bool several,
                        Experiment *experiment, Error *err);
void experiment_free(Experiment *experiment);
