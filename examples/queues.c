/* A small simulator that uses ephold_trace.h: a ring of queues, round which jobs wander.
 *
 *     cc -O2 -I../adapters queues.c -o queues -lm
 *     ./queues [end=MS] [queues=N] [jobs=N] [work=N] [phases=N] [out=FILE]
 *
 * Every eighth link of the ring is long. With phases, the costly stretch of the ring moves on that
 * many times. It prints a checksum of all that each queue did. */
#define EPHOLD_INTEGER_TIME
#include "ephold_trace.h"

#include <math.h>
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
    uint32_t next = (job.queue + (forward ? 1 : self->queues - 1)) % self->queues;
    job.time += delay_after(forward ? job.queue : next) +
                (int64_t)(-MEAN_SERVICE * log((double)(draw(&job.random) + 1) / 0x1p40));
    job.queue = next;
    job.origin = ephold_trace_origin(&self->trace);
    return job;
}

static void set_up(Simulator *self, uint32_t jobs)
{
    ephold_trace_open(&self->trace, NULL, "ns");
    for (uint32_t queue = 0; queue < self->queues; queue++) {
        uint32_t next = (queue + 1) % self->queues;
        ephold_trace_link(&self->trace, queue, next, delay_after(queue), false);
        ephold_trace_link(&self->trace, next, queue, delay_after(queue), false);
    }
    for (uint32_t job = 0; job < jobs * self->queues; job++)
        push(&self->pending, (Event){.time = job, .random = job, .queue = job % self->queues});
}

static void run(Simulator *self)
{
    while (self->pending.event[0].time < self->end && !ephold_trace_stopping(&self->trace)) {
        Event job = pop(&self->pending);
        ephold_trace_begin(&self->trace, job.origin, job.queue, job.time);
        push(&self->pending, serve(self, job));
        ephold_trace_end(&self->trace);
    }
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
    (void)argc;
    static Simulator self;
    self.end = (int64_t)(1e6 * strtod(option(argv, "end=", "50"), NULL));
    self.queues = count_option(argv, "queues=", "64");
    self.phases = count_option(argv, "phases=", "0");
    self.work = count_option(argv, "work=", "2000");
    uint32_t jobs = count_option(argv, "jobs=", "4");
    if (self.queues < 2 || !jobs) {
        fputs("queues: give at least two queues, and a job for each\n", stderr);
        return EXIT_FAILURE;
    }
    set_up(&self, jobs);
    run(&self);
    ephold_trace_close(&self.trace);
    return report(&self, option(argv, "out=", NULL));
}
