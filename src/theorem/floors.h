/* Floors: the ratios that no online policy can beat. docs/floors.md has the proofs. */
#pragma once

#include "theorem/theorem.h"

/* On unrelated machines a floor binds the online policies that assign each job when it arrives,
 * and its instances need many machines. On one machine it binds every online policy. */
typedef struct {
    Setting setting;
    bool deterministic; /* it binds only the policies that use no randomness */
    double ratio;       /* INFINITY if no policy has a finite ratio */
    const char *by;     /* "ours", or the authors; NULL if no floor is known */
} Floor;

/* Each floor is proved by instances with certain durations. There is none for a class that lacks
 * those durations, and none for identical machines. */
Floor floor_of(const Assumption *durations, Setting setting, bool deterministic);
