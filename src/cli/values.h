/* The values of options. Where an option is not given, the result keeps what it held. */
#pragma once

#include "cli/options.h"

#include <stdint.h>

enum { MAX_RANGE = 100001 };

/* A number, a fraction, or inf. */
Status parse_real(OptionId option, const char *text, double *value, Error *err);
Status option_real(const Args *args, OptionId option, double *value, Error *err);
/* Finite and above 0. */
Status option_positive(const Args *args, OptionId option, double *value, Error *err);
/* A whole number; 1e6 is one. */
Status option_count(const Args *args, OptionId option, uint64_t least, uint64_t most,
                    uint64_t *value, Error *err);
/* The index of one of the words, which end with NULL. */
Status option_choice(const Args *args, OptionId option, const char *const *words, size_t *index,
                     Error *err);
/* --shard K/N, with K counted from 0 in the result. */
Status option_shard(const Args *args, uint64_t *shard, uint64_t *shards, Error *err);
/* Values and ranges FROM:TO:STEP, apart by commas. */
Status option_list(const Args *args, OptionId option, Doubles *values, Error *err);
