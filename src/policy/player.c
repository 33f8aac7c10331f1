#include "policy/player.h"

Status player_init(Player *player, const Lineup *lineup, Error *err) {
    size_t jobs = lineup->plan->instance->jobs.count;
    *player = (Player){.lineup = lineup};
    player->parts = POOL_NEW(&player->pool, Part, jobs);
    player->free = POOL_NEW(&player->pool, Instant, lineup->servers);
    player->waiting = rank_set_new(&player->pool, jobs);
    player->place_of_rank = POOL_NEW(&player->pool, uint32_t, jobs);
    return pool_check(&player->pool, err);
}

void player_free(Player *player) {
    pool_free(&player->pool);
}

/* Of equals, the first. */
static size_t server_free_first(const Player *player) {
    size_t best = 0;
    for (size_t s = 1; s < player->lineup->servers; s++)
        if (instant_before(player->free[s], player->free[best]))
            best = s;
    return best;
}

/* `known` is free by then. */
static size_t first_server_free_by(const Player *player, Instant time, size_t known) {
    size_t s = 0;
    while (s < known && instant_before(time, player->free[s]))
        s++;
    return s;
}

static void start_job(Player *player, size_t place, size_t server, Instant start) {
    const Lineup *lineup = player->lineup;
    Part *part = &player->parts[place];
    part->start = start;
    part->machine = lineup->jobs[place].line * lineup->servers + server;
    player->free[server] = instant_plus(start, part->duration);
}

static void play_list(Player *player, size_t first, size_t end) {
    for (size_t place = first; place < end; place++) {
        size_t server = server_free_first(player);
        start_job(player, place, server,
                  instant_later(player->free[server], player->lineup->jobs[place].ready));
    }
}

static void play_queue(Player *player, size_t first, size_t end) {
    const Listed *jobs = player->lineup->jobs;
    Instant now = {0};
    Instant started = {0};
    for (size_t next = first; next < end || !rank_set_empty(&player->waiting);) {
        size_t server = server_free_first(player);
        now = instant_later(now, player->free[server]);
        if (rank_set_empty(&player->waiting))
            now = instant_later(now, jobs[next].ready);
        for (; next < end && !instant_before(now, jobs[next].ready); next++) {
            rank_set_add(&player->waiting, jobs[next].rank);
            player->place_of_rank[jobs[next].rank] = (uint32_t)next;
        }
        size_t rank = rank_set_least(&player->waiting);
        size_t place = player->place_of_rank[rank];
        Instant start =
            instant_later(pace_gate(player->lineup->pace, started, jobs[place].mean), now);
        if (next < end && !instant_before(start, jobs[next].ready)) {
            now = jobs[next].ready; /* the machine chooses again */
            continue;
        }
        rank_set_remove(&player->waiting, rank);
        started = instant_plus(started, jobs[place].mean);
        now = start;
        start_job(player, place, first_server_free_by(player, start, server), start);
    }
}

void player_play(Player *player, size_t line) {
    const Lineup *lineup = player->lineup;
    for (size_t s = 0; s < lineup->servers; s++)
        player->free[s] = (Instant){0};
    if (lineup->queues)
        play_queue(player, lineup->first[line], lineup->first[line + 1]);
    else
        play_list(player, lineup->first[line], lineup->first[line + 1]);
}
