#include "simulate/track.h"

static const Runner *runner_of(const Policy *policy) {
    static const Runner *const runners[FORM_COUNT] = {[FORM_POINTS] = &points_runner,
                                                      [FORM_DRAWN] = &drawn_runner,
                                                      [FORM_LIST] = &list_runner,
                                                      [FORM_LOTTERY] = &lottery_runner,
                                                      [FORM_QUEUE] = &queue_runner};
    return runners[policy->rule->form];
}

bool tracks_keep_durations(const Policy *policies, size_t count) {
    for (size_t p = 0; p < count; p++)
        if (runner_of(&policies[p])->after_all)
            return true;
    return false;
}

Status track_init(Track *track, const Program *program, const Policy *policy, Pool *pool,
                  Error *err) {
    *track = (Track){.policy = policy, .runner = runner_of(policy)};
    return track->runner->lay_out(track, program, pool, err);
}
