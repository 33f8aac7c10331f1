#pragma once

#include "analysis/worst_case/ladder.h"
#include "policy/policy.h"

/* How a prepared policy behaves on a ladder whose two-point jobs have this CV^2. */
Opponent opponent_of(const Policy *policy, double cv2);
