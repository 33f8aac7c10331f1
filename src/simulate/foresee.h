/* Finds a policy's hazards: one duration that is unusually long or short, or one unusually small
 * alpha. Their effects are estimates, read off a few pilot schedules. Outcomes that need two rare
 * things at once are not foreseen. */
#pragma once

#include "base/progress.h"
#include "policy/plan.h"
#include "simulate/hazards.h"

/* One Hazards for each policy. They depend neither on a seed nor on the other policies. */
Status foresee_hazards(const Plan *plan, const Policy *policies, size_t count,
                       const Progress *progress, Hazards *hazards, Error *err);
