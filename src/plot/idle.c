#include "plot/idle.h"

#include "base/sort.h"

#include <float.h>

/* Times that are equal as decimals can differ by this share as doubles. */
static const double ROUNDING = 4 * DBL_EPSILON;

typedef enum { EVENT_RELEASE, EVENT_START, EVENT_COMPLETION, EVENT_KINDS } EventKind;

typedef struct {
    int waiting, running;
    size_t latest; /* the place of its last pause in the list plus 1, or 0 */
} MachineState;

/* Each event's index is job * EVENT_KINDS + kind. */
static void list_events(const Instance *instance, const Schedule *schedule, Keyed *events) {
    for (size_t j = 0; j < instance->jobs.count; j++) {
        const double times[EVENT_KINDS] = {[EVENT_RELEASE] = instance->jobs.at[j].release,
                                           [EVENT_START] = schedule->jobs[j].start,
                                           [EVENT_COMPLETION] = schedule->jobs[j].completion};
        for (EventKind kind = 0; kind < EVENT_KINDS; kind++)
            events[j * EVENT_KINDS + kind] = (Keyed){times[kind], j * EVENT_KINDS + kind};
    }
    sort_keyed(events, instance->jobs.count * EVENT_KINDS);
}

/* Extends the machine's last pause, if this one follows it at once. */
static Status add_pause(Pauses *pauses, Pause pause, size_t *latest, Error *err) {
    if (*latest && pauses->at[*latest - 1].end == pause.start) {
        pauses->at[*latest - 1].end = pause.end;
    } else if (pause.end - pause.start > ROUNDING * pause.end) {
        TRY_PUSH(*pauses, pause, err);
        *latest = pauses->count;
    }
    return ALP_OK;
}

Status pauses_find(const Instance *instance, const Schedule *schedule, bool shared, Pauses *pauses,
                   Error *err) {
    size_t count = instance->jobs.count * EVENT_KINDS;
    AUTO(pool_free) Pool pool = {0};
    Keyed *events = POOL_NEW(&pool, Keyed, count);
    MachineState *states = POOL_NEW(&pool, MachineState, instance->machines.count);
    TRY(pool_check(&pool, err));
    list_events(instance, schedule, events);
    for (size_t k = 0; k + 1 < count; k++) {
        EventKind kind = (EventKind)(events[k].index % EVENT_KINDS);
        size_t machine = schedule->jobs[events[k].index / EVENT_KINDS].machine;
        states[shared ? 0 : machine].waiting += (kind == EVENT_RELEASE) - (kind == EVENT_START);
        states[machine].running += (kind == EVENT_START) - (kind == EVENT_COMPLETION);
        for (size_t i = 0; i < instance->machines.count; i++)
            if (!states[i].running && states[shared ? 0 : i].waiting > 0)
                TRY(add_pause(pauses, (Pause){i, events[k].key, events[k + 1].key},
                              &states[i].latest, err));
    }
    return ALP_OK;
}

void pauses_free(Pauses *pauses) {
    free(pauses->at);
}
