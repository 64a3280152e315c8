/* Starting threads, and a dissemination barrier: in round r each hears from the thread 2^r on. */
#include "sim/protocols/team.h"

#include "base/number.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>

/* After so many looks a thread offers its core, which the one it waits for may need. */
enum { MOST_ROUNDS = 32, PATIENCE = 4000 };

typedef enum { GATE_SHUT, GATE_OPEN, GATE_CANCELLED } Gate;

typedef struct {
    _Atomic uint64_t barrier; /* the one that the value belongs to */
    double value;
    char apart[TEAM_APART];
} Signal;

typedef struct {
    uint32_t size;
    TeamWork *work;
    void *context;
    Teammate *mate;
    _Atomic Gate gate;
} Team;

struct Teammate {
    Team *team;
    pthread_t thread;
    uint32_t index;
    uint64_t barriers;
    char apart[TEAM_APART];
    Signal signal[2][MOST_ROUNDS]; /* by parity, since a thread may be one barrier ahead */
};

double team_least(Teammate *self, double value)
{
    const Team *team = self->team;
    uint64_t barrier = ++self->barriers;
    for (uint32_t round = 0; 1U << round < team->size; round++) {
        Signal *own = &self->signal[barrier % 2][round];
        Signal *heard =
            &team->mate[(self->index + (1U << round)) % team->size].signal[barrier % 2][round];
        own->value = value;
        atomic_store_explicit(&own->barrier, barrier, memory_order_release);
        for (uint64_t looks = 0;
             atomic_load_explicit(&heard->barrier, memory_order_acquire) != barrier; looks++)
            if (looks > PATIENCE)
                sched_yield();
        value = lesser(value, heard->value);
    }
    return value;
}

static void *begin(void *teammate)
{
    Teammate *self = teammate;
    Team *team = self->team;
    while (team->gate == GATE_SHUT)
        sched_yield();
    if (team->gate == GATE_OPEN)
        team->work(self, self->index, team->context);
    return NULL;
}

Status team_run(uint32_t size, TeamWork *work, void *context, Diag *diag)
{
    SCRATCH(scratch);
    Team team = {.size = size, .work = work, .context = context};
    NEW(&scratch, team.mate, size);
    for (uint32_t i = 0; i < size; i++) {
        team.mate[i].team = &team;
        team.mate[i].index = i;
    }
    uint32_t started = 1;
    int error = 0;
    while (started < size && !error) {
        error = pthread_create(&team.mate[started].thread, NULL, begin, &team.mate[started]);
        started += !error;
    }
    team.gate = error ? GATE_CANCELLED : GATE_OPEN;
    begin(team.mate);
    for (uint32_t i = 1; i < started; i++)
        pthread_join(team.mate[i].thread, NULL);
    if (error)
        return FAIL_SYSTEM(diag, "only %u of %u threads could be started: %s; lower --np", started,
                           size, strerror(error));
    return STATUS_OK;
}
