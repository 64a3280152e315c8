/* Writes the event trace of a sequential simulator, for ephold-predict. C11 or C++, on POSIX.
 *
 *     EpholdTrace trace;
 *     if (!ephold_trace_open(&trace, "events.csv", "ns")) perror("events.csv");
 *
 *     event->origin = ephold_trace_origin(&trace);        wherever an event is scheduled
 *
 *     ephold_trace_begin(&trace, event->origin, event->lp, event->time);
 *     handle(event);
 *     ephold_trace_end(&trace);
 *
 *     if (!ephold_trace_close(&trace)) perror("events.csv");
 *
 * Times are doubles, or int64_t if EPHOLD_INTEGER_TIME is defined first. */
#ifndef EPHOLD_TRACE_H
#define EPHOLD_TRACE_H

#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#ifdef EPHOLD_INTEGER_TIME
typedef int64_t EpholdTime;
#define EPHOLD_TIME_FORMAT "%" PRId64
#else
typedef double EpholdTime;
#define EPHOLD_TIME_FORMAT "%.17g" /* reads back exactly */
#endif

enum { EPHOLD_PATH_SIZE = 4096, EPHOLD_MOST_PARTS = 1000, EPHOLD_CLOCK_TRIALS = 200 };

/* A file that is written as PATH.N.part, and takes its own name only once it is whole. */
typedef struct {
    FILE *stream; /* NULL if it could not be opened */
    int error;    /* the errno of that */
    char path[EPHOLD_PATH_SIZE], part[EPHOLD_PATH_SIZE + 32];
} EpholdFile;

/* Where an event came from. All zero means that it was there at the start. */
typedef struct {
    bool caused;
    uint64_t cause, source;
    EpholdTime send_time;
} EpholdOrigin;

typedef struct {
    EpholdFile file;
    uint64_t events;        /* written so far */
    EpholdOrigin origin;    /* of the running event */
    EpholdOrigin sent;      /* of what is scheduled now */
    int64_t began, reading; /* in ns: when that event began, and what reading the clock takes */
} EpholdTrace;

/* False, with errno set, if it fails. A device or a pipe is refused, not replaced. */
static inline bool ephold_file_open(EpholdFile *file, const char *path)
{
    struct stat old;
    file->stream = NULL;
    if (snprintf(file->path, sizeof file->path, "%s", path) >= EPHOLD_PATH_SIZE)
        errno = ENAMETOOLONG;
    else if (stat(path, &old) == 0 && !S_ISREG(old.st_mode))
        errno = S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
    else
        errno = EEXIST;
    for (int n = 0; !file->stream && errno == EEXIST && n < EPHOLD_MOST_PARTS; n++) {
        snprintf(file->part, sizeof file->part, "%s.%d.part", file->path, n);
        file->stream = fopen(file->part, "wx");
    }
    file->error = file->stream ? 0 : errno;
    return file->stream != NULL;
}

/* False, with errno set, if any write failed. An older file of that name then stays as it was. */
static inline bool ephold_file_close(EpholdFile *file)
{
    if (file->stream) {
        file->error = ferror(file->stream) ? EIO : 0;
        if (fclose(file->stream) != 0 || (!file->error && rename(file->part, file->path) != 0))
            file->error = errno;
        if (file->error)
            remove(file->part);
        file->stream = NULL;
    }
    errno = file->error;
    return !file->error;
}

/* Strict ISO C hides the monotonic clock. */
static inline int64_t ephold_clock_ns(void)
{
    struct timespec now;
#ifdef CLOCK_MONOTONIC
    clock_gettime(CLOCK_MONOTONIC, &now);
#else
    timespec_get(&now, TIME_UTC);
#endif
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

/* `unit` is that of virtual time: "ps", "ns", "us", "ms", "s", or NULL for none. False, with errno
 * set, if it fails; the other calls are then safe, and write nothing. */
static inline bool ephold_trace_open(EpholdTrace *trace, const char *path, const char *unit)
{
    memset(trace, 0, sizeof *trace);
    trace->reading = INT64_MAX;
    for (int i = 0; i < EPHOLD_CLOCK_TRIALS; i++) {
        int64_t before = ephold_clock_ns();
        int64_t taken = ephold_clock_ns() - before;
        trace->reading = taken < trace->reading ? taken : trace->reading;
    }
    if (!ephold_file_open(&trace->file, path))
        return false;
    const char *joint = unit ? "_" : "";
    fprintf(trace->file.stream, "id,cause,source,target,send_time%s%s,receive_time%s%s,cost_ns\n",
            joint, unit ? unit : "", joint, unit ? unit : "");
    return true;
}

/* To be kept with an event that is scheduled now. Outside any event, it has no cause. */
static inline EpholdOrigin ephold_trace_origin(const EpholdTrace *trace)
{
    return trace->sent;
}

/* Call it just before an event's handler, and not for a cancelled event. */
static inline void ephold_trace_begin(EpholdTrace *trace, EpholdOrigin origin, uint64_t lp,
                                      EpholdTime now)
{
    trace->origin = origin;
    trace->sent.caused = true;
    trace->sent.cause = trace->events;
    trace->sent.source = lp;
    trace->sent.send_time = now;
    trace->began = ephold_clock_ns();
}

/* Call it just after the handler. The clock stops before the row is written, and the time that
 * reading it takes is subtracted. Does nothing if no event has begun. */
static inline void ephold_trace_end(EpholdTrace *trace)
{
    int64_t cost = ephold_clock_ns() - trace->began - trace->reading;
    FILE *stream = trace->file.stream;
    const EpholdOrigin *origin = &trace->origin;
    if (stream && trace->sent.caused) {
        if (origin->caused)
            fprintf(stream, "%" PRIu64 ",%" PRIu64 ",%" PRIu64, trace->events, origin->cause,
                    origin->source);
        else
            fprintf(stream, "%" PRIu64 ",,", trace->events);
        fprintf(stream, ",%" PRIu64 "," EPHOLD_TIME_FORMAT "," EPHOLD_TIME_FORMAT ",%" PRId64 "\n",
                trace->sent.source, origin->send_time, trace->sent.send_time, cost > 0 ? cost : 1);
        trace->events++;
    }
    trace->sent.caused = false;
}

/* Gives the file its name. False, with errno set, if it could not be written whole. */
static inline bool ephold_trace_close(EpholdTrace *trace)
{
    ephold_trace_end(trace);
    return ephold_file_close(&trace->file);
}

#endif
