/* A free machine starts its ready job of the highest priority: WSEPT, paced WSEPT, and the delayed
 * WSEPT of Megow et al. */
#include "guarantee/published.h"
#include "policy/rule.h"

/* No job is ready before `delay` times its mean. */
static Status line_up_delayed(const Plan *plan, double delay, Lineup *lineup, Error *err) {
    TRY(lineup_of_arrivals(plan, lineup, err));
    for (size_t k = 0; k < plan->instance->jobs.count; k++) {
        Listed *job = &lineup->jobs[k];
        job->ready = instant_later(instant_times((Instant){job->mean, 0, 0}, delay), job->release);
    }
    return lineup_make_queues(lineup, err);
}

/* Plain WSEPT has the pace 0. */
static Status line_up(const Plan *plan, const Policy *policy, uint64_t seed, Lineup *lineup,
                      Error *err) {
    (void)seed;
    TRY(line_up_delayed(plan, 0, lineup, err));
    lineup->pace = policy->alpha;
    return ALP_OK;
}

static double delay_on(const Policy *policy, size_t machines) {
    return megow_alpha(policy->cv2, policy->nbue, machines);
}

static Status line_up_megow(const Plan *plan, const Policy *policy, uint64_t seed, Lineup *lineup,
                            Error *err) {
    (void)seed;
    return line_up_delayed(plan, delay_on(policy, plan->machines), lineup, err);
}

static Status admit(const Policy *policy, uint64_t seed, Ticket ticket, Station *station,
                    Error *err) {
    (void)policy, (void)seed;
    return tickets_push(&station->pending, ticket, ticket_outranks, err);
}

static Instant ready(const Policy *policy, const Station *station,
                     const VirtualSchedule *schedule) {
    (void)schedule;
    const Ticket *ticket = station->pending.at;
    return instant_later(pace_gate(policy->alpha, station->started, ticket->mean), ticket->ready);
}

const MachineRule priority_rule = {.parameter = PARAMETER_NONE,
                                   .form = FORM_QUEUE,
                                   .line_up = line_up,
                                   .admit = admit,
                                   .ready = ready};

const MachineRule paced_rule = {.parameter = PARAMETER_PACE,
                                .form = FORM_QUEUE,
                                .line_up = line_up,
                                .admit = admit,
                                .ready = ready};

const MachineRule delayed_rule = {.parameter = PARAMETER_NONE,
                                  .form = FORM_QUEUE,
                                  .line_up = line_up_megow,
                                  .alpha_on = delay_on};
