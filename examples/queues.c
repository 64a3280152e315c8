/* A small simulator that uses ephold_trace.h: a ring of queues, round which jobs wander.
 *
 *     mpicc -O2 -I../adapters queues.c -o queues -lm
 *     ./queues [end=MS] [queues=N] [jobs=N] [work=N] [phases=N] [out=FILE]
 *
 * Every eighth link of the ring is long. With phases, the costly stretch of the ring moves on that
 * many times. It prints a checksum of all that each queue did. Under mpirun it runs in windows, and
 * prints the same. */
#define EPHOLD_INTEGER_TIME
#include "ephold_trace.h"

#include <math.h>
#include <mpi.h>
#include <stdlib.h>

/* Times are ns. */
enum { SHORT_DELAY = 1000, LONG_DELAY = 100000, MEAN_SERVICE = 20000, LONG_EVERY = 8 };

typedef struct {
    int64_t time;
    uint64_t random; /* the job's own stream, so that no result depends on the order of ties */
    uint32_t queue;
    EpholdOrigin origin;
} Event;

typedef struct {
    Event *event;
    size_t count, capacity;
} Events;

typedef struct {
    int64_t end;
    uint32_t queues, phases;
    long work;
    Events pending; /* a binary heap */
    uint64_t checksum, executed;
    int rank, ranks;
    int *owner;     /* by queue */
    Events *outbox; /* by rank */
    EpholdTrace trace;
} Simulator;

static uint64_t draw(uint64_t *stream)
{
    *stream = *stream * 6364136223846793005U + 1442695040888963407U;
    return *stream >> 24;
}

static void append(Events *events, Event event)
{
    if (events->count == events->capacity) {
        events->capacity = 2 * events->capacity + 64;
        events->event = realloc(events->event, events->capacity * sizeof event); /* NOLINT */
    }
    if (!events->event)
        abort();
    events->event[events->count++] = event;
}

static void push(Events *heap, Event event)
{
    append(heap, event);
    size_t at = heap->count - 1;
    for (; at && event.time < heap->event[(at - 1) / 2].time; at = (at - 1) / 2)
        heap->event[at] = heap->event[(at - 1) / 2];
    heap->event[at] = event;
}

static Event pop(Events *heap)
{
    Event first = heap->event[0];
    Event last = heap->event[--heap->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < heap->count; at = child) {
        child += child + 1 < heap->count && heap->event[child + 1].time < heap->event[child].time;
        if (last.time <= heap->event[child].time)
            break;
        heap->event[at] = heap->event[child];
    }
    heap->event[at] = last;
    return first;
}

/* Of the link from a queue to the next. */
static int64_t delay_after(uint32_t queue)
{
    return (queue + 1) % LONG_EVERY ? SHORT_DELAY : LONG_DELAY;
}

/* Serves a job, and returns its arrival at a neighbour. */
static Event serve(Simulator *self, Event job)
{
    bool costly = !self->phases ||
                  job.queue * self->phases / self->queues == job.time * self->phases / self->end;
    uint64_t sum = job.random + job.queue;
    for (long i = costly ? self->work : self->work / 16; i > 0; i--)
        sum ^= draw(&sum);
    self->checksum += sum * (uint64_t)job.time;
    self->executed++;
    bool forward = draw(&job.random) % 2;
    uint32_t last = self->queues - 1;
    uint32_t next =
        forward ? (job.queue < last ? job.queue + 1 : 0) : (job.queue ? job.queue - 1 : last);
    job.time += delay_after(forward ? job.queue : next) +
                (int64_t)(-MEAN_SERVICE * log((double)(draw(&job.random) + 1) / 0x1p40));
    job.queue = next;
    job.origin = ephold_trace_origin(&self->trace);
    return job;
}

/* Returns the lookahead. */
static int64_t set_up(Simulator *self, uint32_t jobs)
{
    int64_t lookahead = self->end;
    ephold_trace_open(&self->trace, NULL, "ns");
    self->owner = calloc(self->queues, sizeof *self->owner);
    self->outbox = calloc(self->ranks, sizeof *self->outbox);
    if (!self->owner || !self->outbox)
        abort();
    for (uint32_t queue = 0; queue < self->queues; queue++)
        self->owner[queue] =
            ephold_trace_rank(&self->trace, queue, (int)(queue * self->ranks / self->queues));
    for (uint32_t queue = 0; queue < self->queues; queue++) {
        uint32_t next = (queue + 1) % self->queues;
        ephold_trace_link(&self->trace, queue, next, delay_after(queue), false);
        ephold_trace_link(&self->trace, next, queue, delay_after(queue), false);
        if (self->owner[queue] != self->owner[next] && delay_after(queue) < lookahead)
            lookahead = delay_after(queue);
        for (uint32_t job = 0; job < jobs && self->owner[queue] == self->rank; job++)
            push(&self->pending,
                 (Event){.time = job, .random = queue * jobs + job, .queue = queue});
    }
    return lookahead;
}

static int64_t next_time(const Simulator *self)
{
    return self->pending.count ? self->pending.event[0].time : INT64_MAX;
}

/* Returns the earliest time of an event that is left here, or has been put into an outbox. */
static int64_t run_until(Simulator *self, int64_t end)
{
    int64_t sent = INT64_MAX;
    while (next_time(self) < end && !ephold_trace_stopping(&self->trace)) {
        Event job = pop(&self->pending);
        ephold_trace_begin(&self->trace, job.origin, job.queue, job.time);
        job = serve(self, job);
        int owner = self->owner[job.queue];
        if (owner == self->rank)
            push(&self->pending, job);
        else
            append(&self->outbox[owner], job);
        sent = owner != self->rank && job.time < sent ? job.time : sent;
        ephold_trace_end(&self->trace);
    }
    return sent < next_time(self) ? sent : next_time(self);
}

/* Each pair of ranks swaps its events, if it has any. */
static void swap_events(Simulator *self, int step, int64_t arriving, Events *inbox)
{
    int to = (self->rank + step) % self->ranks;
    int from = (self->rank + self->ranks - step) % self->ranks;
    Events *outbox = &self->outbox[to];
    for (inbox->count = 0; (int64_t)inbox->count < arriving;)
        append(inbox, (Event){0});
    MPI_Sendrecv(outbox->event, (int)(outbox->count * sizeof(Event)), MPI_BYTE,
                 outbox->count ? to : MPI_PROC_NULL, 0, inbox->event,
                 (int)(inbox->count * sizeof(Event)), MPI_BYTE, arriving ? from : MPI_PROC_NULL, 0,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    outbox->count = 0;
    for (size_t i = 0; i < inbox->count; i++)
        push(&self->pending, inbox->event[i]);
}

static void run_in_windows(Simulator *self, int64_t lookahead, int64_t end)
{
    struct Notice {
        int64_t earliest, events;
    } *told = calloc(2 * (size_t)self->ranks, sizeof *told);
    struct Notice *heard = told + self->ranks;
    Events inbox = {0};
    for (int64_t start = 0; told && start < end;) {
        int64_t earliest = run_until(self, start + lookahead < end ? start + lookahead : end);
        for (int rank = 0; rank < self->ranks; rank++)
            told[rank] = (struct Notice){earliest, (int64_t)self->outbox[rank].count};
        ephold_trace_phase(&self->trace, EPHOLD_WAITING);
        MPI_Alltoall(told, 2, MPI_INT64_T, heard, 2, MPI_INT64_T, MPI_COMM_WORLD);
        ephold_trace_phase(&self->trace, EPHOLD_MESSAGES);
        start = earliest;
        for (int step = 1; step < self->ranks; step++) {
            const struct Notice *notice = &heard[(self->rank + self->ranks - step) % self->ranks];
            start = notice->earliest < start ? notice->earliest : start;
            swap_events(self, step, notice->events, &inbox);
        }
    }
    free(inbox.event);
    free(told);
}

static const char *option(char **argv, const char *prefix, const char *otherwise)
{
    for (; *argv; argv++)
        if (strncmp(*argv, prefix, strlen(prefix)) == 0)
            return *argv + strlen(prefix);
    return otherwise;
}

static uint32_t count_option(char **argv, const char *prefix, const char *otherwise)
{
    return (uint32_t)strtoul(option(argv, prefix, otherwise), NULL, 10);
}

static int report(const Simulator *self, const char *path)
{
    FILE *file = path ? fopen(path, "w") : stdout;
    if (file)
        fprintf(file, "%" PRIu64 " events, checksum %016" PRIx64 "\n", self->executed,
                self->checksum);
    return file && fclose(file) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    Simulator self = {.ranks = 1};
    bool launched = getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMI_RANK") || getenv("PMIX_RANK");
    if (launched) { /* a lone process is spared MPI's start-up */
        MPI_Init(&argc, &argv);
        MPI_Comm_rank(MPI_COMM_WORLD, &self.rank);
        MPI_Comm_size(MPI_COMM_WORLD, &self.ranks);
    }
    self.end = (int64_t)(1e6 * strtod(option(argv, "end=", "50"), NULL));
    self.queues = count_option(argv, "queues=", "64");
    self.phases = count_option(argv, "phases=", "0");
    self.work = count_option(argv, "work=", "2000");
    uint32_t jobs = count_option(argv, "jobs=", "4");
    if (self.queues < 2 || !jobs) {
        fputs("queues: give at least two queues, and a job for each\n", stderr);
        return EXIT_FAILURE;
    }
    int64_t lookahead = set_up(&self, jobs);
    int64_t end = ephold_trace_until(&self.trace, self.end);
    if (launched)
        run_in_windows(&self, lookahead, end);
    else
        run_until(&self, end);
    ephold_trace_close(&self.trace);
    if (launched) {
        MPI_Allreduce(MPI_IN_PLACE, &self.checksum, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
        MPI_Allreduce(MPI_IN_PLACE, &self.executed, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
        MPI_Finalize();
    }
    for (int rank = 0; rank < self.ranks; rank++)
        free(self.outbox[rank].event);
    free(self.outbox);
    free(self.owner);
    free(self.pending.event);
    return self.rank ? EXIT_SUCCESS : report(&self, option(argv, "out=", NULL));
}
