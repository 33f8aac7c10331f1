/* One machine behind a priority queue. The arrivals are the same in all lanes, so the lanes move
 * from one arrival to the next together. In between, each lane that is due starts one job in its
 * turn. The lanes do not depend on each other, which hides the latency of each. */
#pragma once

#include "simulate/vector/rank_sets.h"

/* A time within this share of an arrival is equal to it as a decimal: the durations, their sum
 * and the arrival are each rounded, and Instant allows as much. */
static const double TIE = 8 * DBL_EPSILON;

/* Times count from the arrival that opened the lane's busy period. */
typedef struct {
    Row origin_high, origin_low, origin_blur;
    Row now, now_low;         /* when the machine is free, and the rounding error of that */
    Row limit;                /* a job starts before the next arrival if it starts before this */
    Row started, started_low; /* the sum of the means that have started, and its rounding error */
    Row flow;
} Machine;

/* A lane whose machine has fallen idle opens a busy period. Returns the lanes that are due to
 * start a job before the next arrival. */
INLINE uint32_t meet_arrival(Machine *m, Instant arrival, Instant next) {
    uint32_t due = 0;
    EACH_STRIP(lane) {
        Strip now = load(&m->now, lane);
        Strip now_low = load(&m->now_low, lane);
        Bits idle = less(add(now, now_low), load(&m->limit, lane));
        now = pick(idle, all(0), now);
        now_low = pick(idle, all(0), now_low);
        store(&m->now, lane, now);
        store(&m->now_low, lane, now_low);
        Strip high = pick(idle, all(arrival.high), load(&m->origin_high, lane));
        Strip low = pick(idle, all(arrival.low), load(&m->origin_low, lane));
        Strip blur = pick(idle, all(arrival.blur), load(&m->origin_blur, lane));
        store(&m->origin_high, lane, high);
        store(&m->origin_low, lane, low);
        store(&m->origin_blur, lane, blur);
        Strip until = add(sub(all(next.high), high), sub(all(next.low), low));
        Strip limit = times(sub(until, plus(blur, next.blur)), 1 - TIE);
        store(&m->limit, lane, limit);
        due |= lanes_below(add(now, now_low), limit) << lane;
    }
    return due;
}

INLINE double since_origin(const Machine *m, size_t lane, double high, double low) {
    return (high - m->origin_high.lane[lane]) + (low - m->origin_low.lane[lane]);
}

/* What adding `term` to `before` lost in giving `after`. It is exact unless the term is the
 * larger, and then its error is within TIE of the sum. */
INLINE double lost_in_sum(double before, double term, double after) {
    return term - (after - before);
}

/* Waits for the job's gate. If the next arrival comes first, waits for that and returns false. */
INLINE bool pass_gate(Machine *m, size_t lane, double pace, double mean, const Instant *next) {
    double started = m->started.lane[lane] + mean;
    double started_low =
        m->started_low.lane[lane] + lost_in_sum(m->started.lane[lane], mean, started);
    double gate = pace * (started + started_low);
    double opens = since_origin(m, lane, gate, 0);
    if (__builtin_expect(opens > m->now.lane[lane], 0)) {
        double blur = TIE * gate;
        bool in_time = opens + blur < m->limit.lane[lane];
        m->now.lane[lane] = in_time ? opens : since_origin(m, lane, next->high, next->low);
        m->now_low.lane[lane] = in_time ? blur : 0;
        if (!in_time)
            return false;
    }
    m->started.lane[lane] = started;
    m->started_low.lane[lane] = started_low;
    return true;
}

/* Starts the lane's best job. Returns whether another one starts before the next arrival. */
INLINE bool start_best(size_t levels, bool gated, const Service *s, Machine *m, size_t lane,
                       const Instant *next) {
    Least least = ranks_least(levels, &s->waiting, lane);
    const Queued *job = &s->queue.ranked[least.rank];
    if (gated && !pass_gate(m, lane, s->queue.pace, job->mean, next))
        return false;
    bool more = ranks_remove(levels, &least);
    double duration = s->durations[job->row].lane[lane];
    double start = m->now.lane[lane];
    double end = start + duration;
    double end_low = m->now_low.lane[lane] + lost_in_sum(start, duration, end);
    m->now.lane[lane] = end;
    m->now_low.lane[lane] = end_low;
    m->flow.lane[lane] +=
        job->weight * (end - since_origin(m, lane, job->ready_high, job->ready_low));
    return more & (end + end_low < m->limit.lane[lane]);
}

/* Plays from arrival `first` up to arrival `end`. */
INLINE void serve(size_t levels, bool gated, Service s, Machine *m, size_t first, size_t end) {
    for (size_t k = first; k < end; k++) {
        const Arrival *arrival = &s.queue.arrivals[k];
        const Instant *next = k + 1 < s.queue.count ? &arrival[1].ready : &NEVER;
        admit(levels, &s, k);
        uint32_t due = meet_arrival(m, arrival->ready, *next);
        while (due) {
            uint32_t again = 0;
            for (; due; due &= due - 1) {
                unsigned lane = (unsigned)__builtin_ctz(due);
                again |= due & -due & -(uint32_t)start_best(levels, gated, &s, m, lane, next);
            }
            due = again;
        }
    }
}

static void serve_queue(const Stage *stage, const Queue *queue, const RankSets *waiting) {
    for (size_t copy = 0; copy < stage->copies; copy++) {
        Service service = {*queue, *waiting, stage->durations + copy};
        Machine machine = {0};
        fill(&machine.limit, HUGE_VAL);
        if (stage->resume)
            machine.flow = stage->walks[copy].flow;
        WITH_LEVELS(waiting, serve, true, service, &machine, 0, queue->gated);
        WITH_LEVELS(waiting, serve, false, service, &machine, queue->gated, queue->count);
        stage->walks[copy].flow = machine.flow;
    }
}
