/* One policy, laid out beside a program, and the runner that takes it through a pass. */
#pragma once

#include "policy/rule.h"
#include "simulate/program.h"
#include "simulate/quantile.h"

typedef struct Runner Runner;

/* All threads share it. Each runner sets the members that it needs. */
typedef struct {
    const Policy *policy;
    const Runner *runner;
    double waiting; /* the part of the flow that is the same in all runs, and not walked */
    size_t servers; /* the machines that share a list or a queue */
    size_t count;   /* of the turns, windows or queues */
    Turn *turns;
    size_t *first_turn; /* by chunk */
    Window *windows;
    Queue *queues;
    Quantile quantile; /* of a density that is not uniform */
    /* For jobs that have another distribution than under greedy assignment. Sorted by family. */
    Draw *stand_ins;
    size_t stand_in_count;
} Track;

/* One thread's memory for one track. */
typedef struct {
    Streams stand_in_streams;
    Walk *walks; /* by copy */
    Row *alphas;
    Servers servers;
    RankSets waiting;
} Gear;

/* What has been drawn in the present pass. */
typedef struct {
    const Engine *engine;
    const Program *program;
    Row *durations, *uniforms;
} Pass;

/* A runner leaves each run's weighted flow time, less `waiting`, in the gear's walks. */
struct Runner {
    bool needs_uniforms;
    Status (*lay_out)(Track *track, const Program *program, Pool *pool, Error *err);
    /* The others may be NULL. The caller of `equip` checks the pool. */
    void (*equip)(const Track *track, const Program *program, Gear *gear, Pool *pool);
    void (*after_chunk)(const Track *track, const Pass *pass, size_t chunk, Gear *gear);
    void (*after_all)(const Track *track, const Pass *pass, Gear *gear);
};

/* One for each Form, under runners/. */
extern const Runner points_runner, drawn_runner, list_runner, lottery_runner, queue_runner;

/* Whether one of the policies needs all durations of a pass at once. */
bool tracks_keep_durations(const Policy *policies, size_t count);

Status track_init(Track *track, const Program *program, const Policy *policy, Pool *pool,
                  Error *err);

/* For runners. */
static inline Row *rows_new(Pool *pool, size_t count) {
    return pool_alloc_aligned(pool, count, sizeof(Row));
}

static inline Servers servers_new(Pool *pool, size_t count) {
    return (Servers){count, rows_new(pool, servers_rows(count))};
}

static inline Stage stage_of(const Pass *pass, const Gear *gear, bool resume) {
    return (Stage){pass->program->copies, resume, pass->durations, gear->alphas, gear->walks};
}
