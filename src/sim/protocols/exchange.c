/* Agreeing on the next window, and delivering the events that cross processes. */
#include "sim/protocols/exchange.h"

#include "base/number.h"
#include "sim/oversubscribed.h"

#include <mpi.h>

enum { TAG_EVENTS = 2 };

typedef struct {
    double earliest;
    Sums window;
    size_t events; /* that follow */
} Notice;

struct Exchange {
    Pool *pool;
    const Comm *comm;
    Events *outbox;
    Notice *sent, *received;
    MPI_Request *request;
    MPI_Datatype event_type;
};

static void free_type(void *type)
{
    MPI_Type_free(type);
}

Status exchange_open(Pool *pool, const Comm *comm, Exchange **exchange, Events **outbox)
{
    Exchange *self;
    NEW(pool, self, 1);
    *self = (Exchange){.pool = pool, .comm = comm};
    NEW(pool, self->outbox, comm->size);
    *exchange = self;
    *outbox = self->outbox;
    if (comm->size == 1)
        return STATUS_OK;
    NEW(pool, self->sent, comm->size);
    NEW(pool, self->received, comm->size);
    self->request = pool_alloc(pool, 2 * (size_t)comm->size, sizeof(MPI_Request));
    if (!self->request)
        return STATUS_MEMORY;
    MPI_Type_contiguous(sizeof(Event), MPI_BYTE, &self->event_type);
    MPI_Type_commit(&self->event_type);
    return pool_defer(pool, free_type, &self->event_type);
}

static void move_events(Exchange *exchange)
{
    Events *own = &exchange->outbox[exchange->comm->rank];
    int requests = 0;
    for (int p = 0; p < exchange->comm->size; p++) {
        Events *box = &exchange->outbox[p];
        size_t coming = exchange->received[p].events;
        if (box == own)
            continue;
        if (coming)
            MPI_Irecv(own->item + own->count, (int)coming, exchange->event_type, p, TAG_EVENTS,
                      MPI_Comm_f2c(exchange->comm->handle), &exchange->request[requests++]);
        if (box->count)
            MPI_Isend(box->item, (int)box->count, exchange->event_type, p, TAG_EVENTS,
                      MPI_Comm_f2c(exchange->comm->handle), &exchange->request[requests++]);
        own->count += coming;
        box->count = 0;
    }
    for (int i = 0; i < requests; i++)
        oversubscribed_wait(exchange->comm->oversubscribed, &exchange->request[i]);
}

static void swap_notices(Exchange *exchange)
{
    MPI_Request request;
    if (exchange->comm->oversubscribed) {
        MPI_Ialltoall(exchange->sent, sizeof(Notice), MPI_BYTE, exchange->received, sizeof(Notice),
                      MPI_BYTE, MPI_Comm_f2c(exchange->comm->handle), &request);
        oversubscribed_wait(exchange->comm->oversubscribed, &request);
    } else {
        MPI_Alltoall(exchange->sent, sizeof(Notice), MPI_BYTE, exchange->received, sizeof(Notice),
                     MPI_BYTE, MPI_Comm_f2c(exchange->comm->handle));
    }
}

Status exchange_events(Exchange *exchange, double *earliest, Sums *window)
{
    int processes = exchange->comm->size;
    if (processes == 1)
        return STATUS_OK;
    for (int p = 0; p < processes; p++)
        exchange->sent[p] = (Notice){*earliest, *window, exchange->outbox[p].count};
    swap_notices(exchange);
    size_t events = 0;
    *window = (Sums){.windows = 1};
    for (const Notice *notice = exchange->received; notice < exchange->received + processes;
         notice++) {
        *earliest = lesser(*earliest, notice->earliest);
        window->events += notice->window.events;
        window->work += notice->window.work;
        window->peak = greater(window->peak, notice->window.peak);
        events += notice->events;
    }
    Events *own = &exchange->outbox[exchange->comm->rank];
    RESERVE(exchange->pool, own->item, own->capacity, events);
    move_events(exchange);
    return STATUS_OK;
}
