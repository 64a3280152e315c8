/* A run's initial events, its clock and its accounts. */
#include "sim/kernel.h"

Status kernel_open(Kernel *kernel)
{
    const Share *share = kernel->share;
    kernel->base = (uint32_t)kernel->comm->rank << share->size.shift;
    NEW(kernel->pool, kernel->state, share->size.lps);
    for (uint32_t place = 0; place < share->size.lps; place++)
        kernel->state[place].random =
            random_stream(~kernel->spec->seed, share->member[place].index);
    return tally_open(kernel->pool, share->size.lps, kernel->spec->by_batch,
                      &kernel->outcome.tally);
}

Status kernel_initial_events(Kernel *kernel, uint32_t place, Events *events)
{
    const Member *member = &kernel->share->member[place];
    RESERVE(kernel->pool, events->item, events->capacity, member->events);
    events->count = member->events;
    for (uint32_t i = 0; i < member->events; i++)
        events->item[i] = (Event){
            .time = pdf_sample(&kernel->share->pdf[member->pdf], &kernel->state[place].random),
            .lp = kernel->base + place,
            .token = member->first_token + i};
    return STATUS_OK;
}

void kernel_start_clock(Kernel *kernel)
{
    (void)comm_least(kernel->comm, 0);
    kernel->outcome.seconds = clock_seconds();
}

void kernel_close(Kernel *kernel)
{
    Outcome *outcome = &kernel->outcome;
    outcome->seconds = -comm_least(kernel->comm, outcome->seconds - clock_seconds());
    double deepest = 0;
    for (uint32_t place = 0; place < kernel->share->size.lps; place++)
        deepest = greater(deepest, kernel->state[place].depth);
    outcome->critical_path = -comm_least(kernel->comm, -deepest);
    outcome->work = comm_sum_real(kernel->comm, outcome->work);
    uint64_t counters[sizeof(Counters) / sizeof(uint64_t)];
    memcpy(counters, &outcome->counters, sizeof counters);
    comm_sum(kernel->comm, counters, COUNT_OF(counters));
    memcpy(&outcome->counters, counters, sizeof counters);
}

void kernel_spin(double seconds)
{
    double until = clock_seconds() + seconds;
    while (clock_seconds() < until) {
    }
}

Event kernel_execute(Kernel *kernel, const Event *event)
{
    Outcome *outcome = &kernel->outcome;
    uint32_t place = event->lp - kernel->base;
    outcome->counters.events++;
    outcome->counters.digest += kernel_hash(event, kernel->state[place].random);
    outcome->work += kernel->share->grain[place];
    outcome->tally.events[place] += event->time >= kernel->spec->warmup;
    if (kernel->spec->event_cost > 0)
        kernel_spin(kernel->spec->event_cost * kernel->share->grain[place]);
    return kernel_fire(kernel->share, kernel->share->delay, place, &kernel->state[place], event);
}

void kernel_undo(Kernel *kernel, const Event *event, const LpState *before)
{
    Outcome *outcome = &kernel->outcome;
    uint32_t place = event->lp - kernel->base;
    kernel->state[place] = *before;
    outcome->counters.undone++;
    outcome->counters.events--;
    outcome->counters.digest -= kernel_hash(event, before->random);
    outcome->work -= kernel->share->grain[place];
    outcome->tally.events[place] -= event->time >= kernel->spec->warmup;
}
