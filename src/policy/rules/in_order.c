/* Jobs start in an order that is given: that of their arrivals, or that of the plan. */
#include "policy/rule.h"

static Status line_up_arrivals(const Plan *plan, const Policy *policy, uint64_t seed,
                               Lineup *lineup, Error *err) {
    (void)policy, (void)seed;
    return lineup_of_arrivals(plan, lineup, err);
}

static Status admit(const Policy *policy, uint64_t seed, Ticket ticket, Station *station,
                    Error *err) {
    (void)policy, (void)seed;
    return station_enqueue(station, ticket, err);
}

/* The plan must have each job in one piece. None starts before its piece does. */
static Status line_up_pieces(const Plan *plan, const Policy *policy, uint64_t seed, Lineup *lineup,
                             Error *err) {
    (void)policy, (void)seed;
    TRY(lineup_init(plan, lineup, err));
    Listed *next = lineup->jobs;
    for (size_t i = 0; i < plan->machines; i++)
        for (size_t k = 0; k < plan->pieces[i].count; k++, next++) {
            const Piece *piece = &plan->pieces[i].at[k];
            *next = listed_at_release(plan, piece->id);
            next->ready = piece->start;
        }
    return lineup_group(lineup, err);
}

const MachineRule arrival_order_rule = {
    .parameter = PARAMETER_NONE, .form = FORM_LIST, .line_up = line_up_arrivals, .admit = admit};

const MachineRule planned_order_rule = {
    .parameter = PARAMETER_NONE, .form = FORM_LIST, .line_up = line_up_pieces};
