#include "policy/virtual_schedule.h"

/* `now`, as a time in a busy stretch whose rounding so far is that of `within`. */
static Instant inside_busy_time(Instant now, Instant within) {
    now.blur = fmax(now.blur, within.blur);
    return now;
}

static Status emit(const VirtualSchedule *schedule, double length, PieceSink sink, Error *err) {
    if (!sink.take)
        return ALP_OK;
    Piece piece = {schedule->running.priority.id, schedule->since, length, schedule->running.work};
    return sink.take(sink.context, schedule->machine, &piece, err);
}

Status virtual_schedule_advance(VirtualSchedule *schedule, const Instant *now, PieceSink sink,
                                Error *err) {
    while (schedule->busy) {
        Instant end = instant_plus(schedule->since, schedule->running.work);
        if (now && instant_before(*now, end))
            break;
        TRY(emit(schedule, schedule->running.work, sink, err));
        schedule->since = !now || instant_before(end, *now) ? end : inside_busy_time(*now, end);
        schedule->busy = schedule->backlog.root != NULL;
        if (schedule->busy)
            schedule->running = backlog_take(&schedule->backlog);
    }
    return ALP_OK;
}

static double elapsed(const VirtualSchedule *schedule, Instant now) {
    return instant_before(schedule->since, now) ? instant_since(now, schedule->since) : 0;
}

Status virtual_schedule_add(VirtualSchedule *schedule, Unfinished job, Instant now, PieceSink sink,
                            Error *err) {
    if (schedule->busy) {
        if (priority_before(schedule->running.priority, job.priority))
            return backlog_add(&schedule->backlog, job, err);
        double length = elapsed(schedule, now);
        schedule->since.blur = fmax(schedule->since.blur, now.blur);
        if (length > 0)
            TRY(emit(schedule, length, sink, err));
        schedule->running.work -= length;
        TRY(backlog_add(&schedule->backlog, schedule->running, err));
        now = inside_busy_time(now, instant_plus(schedule->since, length));
    }
    schedule->busy = true;
    schedule->running = job;
    schedule->since = now;
    return ALP_OK;
}

Probe virtual_schedule_probe(const VirtualSchedule *schedule, double ratio, Instant now) {
    Probe probe = {.node = schedule->backlog.root, .ratio = ratio};
    if (!schedule->busy)
        return probe;
    double left = schedule->running.work - elapsed(schedule, now);
    if (schedule->running.priority.ratio >= probe_least_ahead(&probe))
        probe.work_ahead = left;
    else
        probe.weight_behind = left * schedule->running.priority.ratio;
    return probe;
}

double virtual_schedule_toll(const VirtualSchedule *schedule, const Probe *probe, double weight,
                             double mean, Instant now, double further) {
    if (!schedule->busy)
        return 0;
    if (further <= probe->work_ahead)
        return weight * (probe->work_ahead - further) + mean * probe->weight_behind;
    /* All that is left is behind the job. */
    double left = schedule->running.work - elapsed(schedule, now);
    double running = fmax(0, left - further) * schedule->running.priority.ratio;
    return mean * (running + backlog_weight_after(&schedule->backlog, fmax(0, further - left)));
}

Instant virtual_schedule_turn(const VirtualSchedule *schedule, Priority priority) {
    if (schedule->running.priority.id == priority.id)
        return schedule->since;
    return instant_plus(schedule->since,
                        schedule->running.work + backlog_work_before(&schedule->backlog, priority));
}
