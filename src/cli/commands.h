#pragma once

#include "cli/options.h"

extern const Command bound_command, density_command, certify_command, verify_command,
    generate_command, inspect_command, schedule_command, simulate_command, sweep_command,
    merge_command, optimum_command, worst_case_command;
/* These run our own studies, so analysis/commands defines them. */
extern const Command figures_command, claims_command, validate_command;

/* The above, in the order of the help, and then NULL. */
extern const Command *const COMMANDS[];
