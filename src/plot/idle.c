#include "plot/idle.h"

#include <math.h>

/* It begins when the machine is free and has a job that it has not run yet. */
static Pause pause_before(const Instance *instance, const Schedule *schedule, size_t job) {
    const Placement *next = &schedule->jobs[job];
    double free_since = 0;
    double first_release = next->start;
    for (size_t j = 0; j < instance->jobs.count; j++) {
        const Placement *other = &schedule->jobs[j];
        if (other->machine != next->machine)
            continue;
        if (other->start < next->start)
            free_since = fmax(free_since, other->completion);
        else
            first_release = fmin(first_release, instance->jobs.at[j].release);
    }
    return (Pause){next->machine, fmax(free_since, first_release), next->start};
}

Status pauses_find(const Instance *instance, const Schedule *schedule, Pauses *pauses, Error *err) {
    for (size_t j = 0; j < instance->jobs.count; j++) {
        Pause pause = pause_before(instance, schedule, j);
        if (pause.start < pause.end)
            TRY_PUSH(*pauses, pause, err);
    }
    return ALP_OK;
}

void pauses_free(Pauses *pauses) {
    free(pauses->at);
}
