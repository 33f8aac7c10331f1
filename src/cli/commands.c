#include "cli/commands.h"

const Command *const COMMANDS[] = {
    &bound_command,    &density_command,  &certify_command,    &verify_command,
    &figures_command,  &claims_command,   &generate_command,   &inspect_command,
    &schedule_command, &simulate_command, &sweep_command,      &merge_command,
    &optimum_command,  &validate_command, &worst_case_command, NULL};
