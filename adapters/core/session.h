/* What ephold-predict asks of this process, and the way back to it. It asks through the
 * environment, and reads the files of the directory EPHOLD_WORK. */
#ifndef EPHOLD_CORE_SESSION_H
#define EPHOLD_CORE_SESSION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Virtual time: an integer, or else the bits of a double of at least 0, which sort alike. */
typedef int64_t Tick;

typedef struct {
    const char *unit; /* "ps", "ns", "us", "ms", "s", or NULL for none */
    bool real;        /* ticks are doubles */
} TickScale;

#define NO_LP UINT32_MAX

Tick tick_of(const TickScale *scale, double time);
double tick_value(const TickScale *scale, Tick tick);

/* Units in a second; 1 if there is no unit. */
double tick_per_second(const TickScale *scale);

/* NULL if it is not set, or empty. */
const char *session_text(const char *variable);
double session_number(const char *variable, double otherwise);

/* The variables by which the launchers tell a process its rank. */
#define SESSION_RANK_VARIABLES "OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID"

uint32_t session_rank(void);

/* The virtual time at which the run is to stop, or INT64_MAX. */
Tick session_end(const TickScale *scale);

/* Replaces a file of EPHOLD_WORK by one line. False if it cannot. */
bool session_tell(const char *file, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Says why the run cannot go on, and ends the process. */
void session_refuse(const char *format, ...) __attribute__((format(printf, 1, 2), noreturn));

/* Takes the adapter, which comes first, out of LD_PRELOAD for the programs that the model starts.
 */
void session_hide_from_children(void);

/* Like realloc of an array whose new items are zero. Running out of memory ends the process. */
void *session_grow(void *items, size_t count, size_t new_count, size_t size);

#endif
