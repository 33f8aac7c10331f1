/* The public dispatcher: the one that `schedule` runs, with its arguments checked. */
#include "api/handle.h"
#include "policy/dispatcher.h"

static Status init_checked(Dispatcher *dispatcher, const Policy *policy, size_t machines,
                           uint64_t seed, Error *err) {
    if (machines < 1 || machines > MAX_MACHINES)
        return FAIL(err, machines ? ALP_TOO_LARGE : ALP_INVALID,
                    "there must be 1 to %d machines, not %zu", MAX_MACHINES, machines);
    return dispatcher_init(dispatcher, policy, machines, seed, err);
}

alp_status alp_dispatcher_new(const alp_policy *policy, size_t machines, uint64_t seed,
                              alp_dispatcher **dispatcher, alp_error *error) {
    RETURN_NEW(dispatcher, init_checked(*dispatcher, policy, machines, seed, error),
               alp_dispatcher_free, error);
}

void alp_dispatcher_free(alp_dispatcher *dispatcher) {
    if (dispatcher)
        dispatcher_free(dispatcher);
    free(dispatcher);
}

/* A time that the caller has computed in doubles. */
static Instant reported(double time) {
    return (Instant){time, 0, 2 * DBL_EPSILON * time};
}

alp_status alp_dispatcher_submit(alp_dispatcher *dispatcher, double release, double weight,
                                 const double *means, uint64_t *job, size_t *machine,
                                 alp_error *error) {
    TRY(check_quantity("release", release, true, error));
    TRY(check_quantity("weight", weight, true, error));
    if (release < dispatcher->release)
        return INVALID(error, "the release %.17g is before the previous one, %.17g", release,
                       dispatcher->release);
    size_t options = 0;
    for (uint32_t i = 0; i < dispatcher->greedy.count; i++) {
        if (means[i] == HUGE_VAL)
            continue;
        TRY_AT(check_quantity("mean", means[i], false, error), error, "machine %u", i);
        if (instant_before(reported(release), dispatcher->stations[i].clock))
            return INVALID(error,
                           "the release %.17g is before an event already reported on machine %u",
                           release, i);
        dispatcher->greedy.options[options++] = (Option){.mean = means[i], .machine = i};
    }
    if (!options)
        return INVALID(error, "the job has no machine that can run it");
    Choice choice;
    TRY(dispatcher_submit(dispatcher, release, weight, options, &choice, error));
    *job = choice.priority.id;
    *machine = choice.option.machine;
    return ALP_OK;
}

int alp_dispatcher_next(const alp_dispatcher *dispatcher, size_t machine, uint64_t *job,
                        double *time) {
    Ticket ticket;
    Instant start;
    if (machine >= dispatcher->greedy.count ||
        !dispatcher_next(dispatcher, machine, &ticket, &start))
        return 0;
    *job = ticket.priority.id;
    *time = start.high;
    return 1;
}

alp_status alp_dispatcher_start(alp_dispatcher *dispatcher, size_t machine, double time,
                                alp_error *error) {
    uint64_t job;
    double due;
    if (!alp_dispatcher_next(dispatcher, machine, &job, &due))
        return INVALID(error, "machine %zu has no job to start", machine);
    if (!(time >= due && isfinite(time)))
        return INVALID(error,
                       "the next job on machine %zu is due at %.17g, and cannot start at %.17g",
                       machine, due, time);
    dispatcher_start(dispatcher, machine, reported(time));
    return ALP_OK;
}

alp_status alp_dispatcher_complete(alp_dispatcher *dispatcher, size_t machine, double time,
                                   alp_error *error) {
    if (machine >= dispatcher->greedy.count || !dispatcher->stations[machine].busy)
        return INVALID(error, "machine %zu has no running job", machine);
    double start = dispatcher->stations[machine].clock.high;
    if (!(time >= start && isfinite(time)))
        return INVALID(error, "the job on machine %zu started at %.17g, and cannot end at %.17g",
                       machine, start, time);
    dispatcher_complete(dispatcher, machine, reported(time));
    return ALP_OK;
}
