/* Queues of events for each process, sent in batches without blocking. */
#include "sim/protocols/mail.h"

#include <mpi.h>
#include <sched.h>
#include <string.h>

/* BATCH is the most that one message holds; with more than BACKLOG queued, mail is backed up. */
enum { TAG_MAIL = 3, BATCH = 1024, BACKLOG = 1 << 16 };

typedef struct {
    Letter *queued; /* those from `first` to `count` */
    size_t first, count, capacity;
    Letter *flying;
    MPI_Request request;
} Route;

struct Mail {
    Pool *pool;
    const Comm *comm;
    Deliver deliver;
    void *context;
    Route *route;
    Letter *inbox;
    size_t queued;
    uint64_t balance; /* posted less delivered, modulo 2^64 */
    uint64_t offered, total;
    MPI_Request census;
};

Status mail_open(Pool *pool, const Comm *comm, Deliver deliver, void *context, Mail **mail)
{
    Mail *self;
    NEW(pool, self, 1);
    *self = (Mail){.pool = pool,
                   .comm = comm,
                   .deliver = deliver,
                   .context = context,
                   .census = MPI_REQUEST_NULL};
    NEW(pool, self->route, comm->size);
    NEW(pool, self->inbox, BATCH);
    for (int p = 0; p < comm->size; p++)
        self->route[p].request = MPI_REQUEST_NULL;
    *mail = self;
    return STATUS_OK;
}

Status mail_post(Mail *mail, int process, const Letter *letter)
{
    Route *route = &mail->route[process];
    RESERVE(mail->pool, route->queued, route->capacity, route->count + 1);
    route->queued[route->count++] = *letter;
    mail->queued++;
    mail->balance++;
    return STATUS_OK;
}

/* A synchronous send completes only when it is received, so MPI's own queues stay short. */
static Status send_batch(Mail *mail, int process)
{
    Route *route = &mail->route[process];
    int idle = 0;
    if (route->count)
        MPI_Test(&route->request, &idle, MPI_STATUS_IGNORE);
    if (!idle)
        return STATUS_OK;
    if (!route->flying)
        NEW(mail->pool, route->flying, BATCH);
    size_t count = route->count - route->first < BATCH ? route->count - route->first : BATCH;
    memcpy(route->flying, route->queued + route->first, count * sizeof(Letter));
    route->first += count;
    mail->queued -= count;
    if (2 * route->first >= route->count) {
        route->count -= route->first;
        memmove(route->queued, route->queued + route->first, route->count * sizeof(Letter));
        route->first = 0;
    }
    MPI_Issend(route->flying, (int)(count * sizeof(Letter)), MPI_BYTE, process, TAG_MAIL,
               MPI_Comm_f2c(mail->comm->handle), &route->request);
    return STATUS_OK;
}

Status mail_poll(Mail *mail)
{
    for (int p = 0; mail->queued && p < mail->comm->size; p++)
        TRY(send_batch(mail, p));
    for (int batch = 1; batch < mail->comm->size; batch++) {
        int arrived;
        int bytes;
        MPI_Status status;
        MPI_Iprobe(MPI_ANY_SOURCE, TAG_MAIL, MPI_Comm_f2c(mail->comm->handle), &arrived, &status);
        if (!arrived && mail->comm->oversubscribed)
            sched_yield();
        if (!arrived)
            break;
        MPI_Get_count(&status, MPI_BYTE, &bytes);
        MPI_Recv(mail->inbox, bytes, MPI_BYTE, status.MPI_SOURCE, TAG_MAIL,
                 MPI_Comm_f2c(mail->comm->handle), MPI_STATUS_IGNORE);
        for (size_t i = 0; i < bytes / sizeof(Letter); i++, mail->balance--)
            TRY(mail->deliver(mail->context, &mail->inbox[i]));
    }
    return STATUS_OK;
}

bool mail_is_backed_up(const Mail *mail)
{
    return mail->queued > BACKLOG;
}

/* No process acts while it waits for the sum, so the sum describes one instant. */
Status mail_settle(Mail *mail)
{
    for (uint64_t undelivered = mail->comm->size > 1; undelivered;) {
        TRY(mail_poll(mail));
        undelivered = mail->balance;
        comm_sum(mail->comm, &undelivered, 1);
    }
    for (int p = 0; mail->comm->size > 1 && p < mail->comm->size; p++)
        MPI_Wait(&mail->route[p].request, MPI_STATUS_IGNORE);
    return STATUS_OK;
}

bool mail_total_reached(Mail *mail, uint64_t count, uint64_t total)
{
    if (mail->comm->size == 1)
        return count == total;
    if (mail->census == MPI_REQUEST_NULL) {
        mail->offered = count;
        MPI_Iallreduce(&mail->offered, &mail->total, 1, MPI_UINT64_T, MPI_SUM,
                       MPI_Comm_f2c(mail->comm->handle), &mail->census);
    }
    int done;
    MPI_Test(&mail->census, &done, MPI_STATUS_IGNORE);
    return done && mail->total == total;
}
