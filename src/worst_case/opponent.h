#pragma once

#include "policy/policy.h"
#include "worst_case/ladder.h"

/* How a prepared policy behaves on a ladder whose two-point jobs have this CV^2. */
Opponent opponent_of(const Policy *policy, double cv2);
