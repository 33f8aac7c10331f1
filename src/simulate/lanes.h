/* The engine does LANES runs at once, one in each lane of a row. A lane has its own random
 * streams and uses only IEEE +, -, *, / and square roots, never fused. So its result is the same
 * for every vector width. */
#pragma once

#include "model/shape.h"

enum { LANES = 32 };

typedef struct {
    _Alignas(64) double lane[LANES];
} Row;

/* xoshiro256+ (Blackman and Vigna) in each lane. */
typedef struct {
    _Alignas(64) uint64_t word[4][LANES];
} Streams;

/* One job's duration, to be drawn into rows[row]. */
typedef struct {
    double mean, form, scale; /* as in Shape */
    const Shape *shape;
    uint32_t row;
} Draw;

/* A job of a policy whose order is the same in every run. */
typedef struct {
    double gap; /* since the previous job was ready; NEW_MACHINE for a machine's first */
    double weight;
    uint32_t row;
} Turn;

/* A piece of the virtual schedule, in which its job starts if from < alpha <= to. */
typedef struct {
    double gap; /* since the previous piece started */
    double weight, mean;
    double done, age; /* the job's work before the piece, and the time since its release */
    double from, to;
    uint32_t row;
    bool whole; /* the job's only piece; the walk then leaves out weight * age */
} Window;

#define NEW_MACHINE 1e300

/* What a walk carries from chunk to chunk: when the machine is free, counted from the last turn
 * or piece, and the weighted flow time so far. */
typedef struct {
    Row free, flow;
} Walk;

/* A walk does `copies` rows of runs. Copy k finds its data k rows after the step's own. */
typedef struct {
    size_t copies;
    bool resume; /* if not, the walks start from zero */
    const Row *durations, *alphas;
    Walk *walks;
} Stage;

typedef struct {
    const char *name;
    /* The draws must be of one family. */
    void (*draw_durations)(Streams *streams, const Draw *draws, size_t count, Row *rows);
    void (*draw_uniforms)(Streams *streams, const Draw *draws, size_t count, Row *rows);
    /* alpha = u P(u - 1/2), for the rows of these draws. */
    void (*polynomial)(const double *terms, size_t degree, const Draw *draws, size_t count,
                       const Row *uniforms, Row *alphas);
    void (*walk_turns)(const Stage *stage, const Turn *turns, size_t count);
    void (*walk_windows)(const Stage *stage, const Window *windows, size_t count);
    /* Adds factor * (duration - mean) of each draw to its copy's flow. */
    void (*add_control)(const Stage *stage, const Draw *draws, const double *factors, size_t count);
    /* flow = (flow - shift) * scale in each copy, and adds those to `sum`. */
    void (*centre)(Walk *walks, size_t copies, double shift, double scale, Row *sum);
    void (*add_products)(const Walk *a, const Walk *b, size_t copies, Row *sum);
} Engine;

extern const Engine engine_portable, engine_avx2, engine_avx512;

/* The engine of that name, or the fastest that this processor runs if `name` is NULL. */
Status engine_choose(const char *name, const Engine **engine, Error *err);

void streams_seed(Streams *streams, uint64_t seed, Purpose purpose, uint64_t block);
