/* From options to the files that a command reads. */
#pragma once

#include "cli/values.h"
#include "files/reading.h"
#include "policy/policy.h"

/* Reads the file argument, applies --machines and --load, and shows the reader's notes. */
Status input_instance(const Args *args, Instance *instance, Error *err);
/* The same with an account of how the file was read, and without showing the notes. */
Status input_explained(const Args *args, Instance *instance, Reading *reading, Error *err);
/* Refuses the options that would change an instance, where there is none. */
Status input_without_instance(const Args *args, Error *err);

/* The policy custom, with the density of --density. */
Status input_density(const Args *args, Policy *policy, Error *err);
