/* Jobs start in the order of their alpha-points in a virtual schedule, and none before its own:
 * the paper's SOS(alpha) and RSOS(f), and Schulz's two policies for identical machines. */
#include "policy/rule.h"

/* A job's own draws, which depend on the seed and its place among the arrivals alone. */
typedef struct {
    double alpha;
    double ticket; /* uniform, for a lottery of machines */
} Lot;

static Lot lot_of(const Policy *policy, uint64_t seed, uint64_t id) {
    if (!policy_is_random(policy))
        return (Lot){policy->alpha, 0};
    Random random = random_stream(seed, STREAM_ALPHA, id);
    double alpha = steps_quantile(&policy->density, random_uniform(&random));
    return (Lot){alpha, random_uniform(&random)};
}

static Status line_up(const Plan *plan, const Policy *policy, uint64_t seed, Lineup *lineup,
                      Error *err) {
    size_t jobs = plan->instance->jobs.count;
    AUTO(pool_free) Pool scratch = {0};
    double *alphas = POOL_NEW(&scratch, double, jobs); /* 0 once the job is listed */
    TRY(pool_check(&scratch, err));
    TRY(lineup_init(plan, lineup, err));
    for (size_t id = 0; id < jobs; id++)
        alphas[id] = lot_of(policy, seed, id).alpha;
    Listed *next = lineup->jobs;
    for (size_t i = 0; i < plan->machines; i++)
        for (size_t k = 0; k < plan->pieces[i].count; k++) {
            const Piece *piece = &plan->pieces[i].at[k];
            double alpha = alphas[piece->id];
            if (alpha == 0 || !piece_reaches(piece, plan_virtual_mean(plan, piece->id), alpha))
                continue;
            *next++ = listed_at_alpha_point(plan, piece, alpha);
            alphas[piece->id] = 0;
        }
    return lineup_group(lineup, err);
}

static Status line_up_by_lot(const Plan *plan, const Policy *policy, uint64_t seed, Lineup *lineup,
                             Error *err) {
    TRY(line_up(plan, policy, seed, lineup, err));
    lineup->lines = plan->servers;
    lineup->servers = 1;
    for (size_t k = 0; k < plan->instance->jobs.count; k++) {
        Listed *job = &lineup->jobs[k];
        double place = lot_of(policy, seed, job->id).ticket * (double)lineup->lines;
        job->line = (uint32_t)fmin(place, (double)(lineup->lines - 1));
    }
    return lineup_group(lineup, err);
}

static Status admit(const Policy *policy, uint64_t seed, Ticket ticket, Station *station,
                    Error *err) {
    ticket.alpha = lot_of(policy, seed, ticket.priority.id).alpha;
    return tickets_push(&station->pending, ticket, ticket_outranks, err);
}

static Instant ready(const Policy *policy, const Station *station,
                     const VirtualSchedule *schedule) {
    (void)policy;
    const Ticket *ticket = station->pending.at;
    Instant turn = virtual_schedule_turn(schedule, ticket->priority);
    return instant_plus(turn, alpha_offset(ticket->left, ticket->mean, ticket->alpha));
}

const MachineRule alpha_points_rule = {.parameter = PARAMETER_ALPHA,
                                       .form = FORM_POINTS,
                                       .line_up = line_up,
                                       .admit = admit,
                                       .ready = ready};

const MachineRule drawn_points_rule = {.parameter = PARAMETER_DENSITY,
                                       .form = FORM_DRAWN,
                                       .line_up = line_up,
                                       .admit = admit,
                                       .ready = ready};

/* Each job goes to the machine that is free first. */
const MachineRule shared_points_rule = {
    .parameter = PARAMETER_ALPHA, .form = FORM_LIST, .line_up = line_up};

/* Each job goes to a machine drawn uniformly. The density must be uniform too. */
const MachineRule lottery_rule = {
    .parameter = PARAMETER_DENSITY, .form = FORM_LOTTERY, .line_up = line_up_by_lot};
