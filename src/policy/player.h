/* Plays a line of a lineup once, with given durations, and with times that are equal as decimals
 * counted as equal. */
#pragma once

#include "base/rank_set.h"
#include "policy/lineup.h"

/* One job's part in a run. The caller sets the duration. */
typedef struct {
    double duration;
    Instant start;
    size_t machine;
} Part;

typedef struct {
    const Lineup *lineup;
    Part *parts;   /* in the order of the lineup's jobs */
    Instant *free; /* by server */
    RankSet waiting;
    uint32_t *place_of_rank;
    Pool pool;
} Player;

Status player_init(Player *player, const Lineup *lineup, Error *err);
void player_free(Player *player);

/* Sets the starts and the machines of the line's jobs. */
void player_play(Player *player, size_t line);
