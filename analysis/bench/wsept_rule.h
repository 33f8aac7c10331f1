/* WSEPT as the callback of an alp_rule. callback.c links it, and python_rules.py loads it. */
#pragma once

#include "alphapoint.h"

int choose(void *state, double now, const alp_job *waiting, size_t count,
           const alp_machine *machine, size_t *chosen, double *start);
