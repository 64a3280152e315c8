/* Outcomes, messages, warnings and progress. Nothing below cli/ prints or exits. */
#ifndef BASE_STATUS_H
#define BASE_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* "No such index", for LPs, processors and list nodes. */
#define NONE UINT32_MAX

typedef enum {
    STATUS_OK,
    STATUS_INPUT,  /* the user can mend it; Diag.message says how */
    STATUS_SYSTEM, /* I/O or MPI failed; Diag.message says which */
    STATUS_MEMORY  /* carries no message */
} Status;

/* Returns from the calling function if `call` fails. Pools do the cleaning up. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        Status tried_ = (call);                                                                    \
        if (tried_ != STATUS_OK)                                                                   \
            return tried_;                                                                         \
    } while (0)

enum { DIAG_MESSAGE_SIZE = 1536, DIAG_WARNING_SIZE = 640, DIAG_WARNINGS = 16 };

/* While `deferred` is set, a signal does not end the program but is left here, to be passed on to
 * a command that is running. */
typedef struct {
    _Atomic bool deferred;
    _Atomic bool from_terminal; /* so the command has had it too */
    _Atomic int signal;
} Interrupts;

/* What one job has to tell the user. It never allocates, and belongs to one thread. */
typedef struct {
    char message[DIAG_MESSAGE_SIZE];
    char warnings[DIAG_WARNINGS][DIAG_WARNING_SIZE];
    size_t warning_count;
    void (*progress)(void *context, const char *task, double fraction); /* may be NULL */
    void *progress_context;
    Interrupts *interrupts;           /* or NULL */
    const struct OutputList *outputs; /* the outputs, which no input may be; or NULL */
} Diag;

void diag_set(Diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

/* Each records the place, the cause and the remedy, and is the status to return. */
#define FAIL_INPUT(diag, ...) (diag_set(diag, __VA_ARGS__), STATUS_INPUT)
#define FAIL_SYSTEM(diag, ...) (diag_set(diag, __VA_ARGS__), STATUS_SYSTEM)

/* Puts "place: " before the message of a failed `status`, and returns that status. */
Status diag_locate(Diag *diag, Status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* The message for a failed `status`. */
const char *diag_message(const Diag *diag, Status status);

/* Records a warning, unless the same one is there already. */
void diag_warn(Diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

/* `fraction` is from 0 to 1, or negative when the total is unknown. */
void diag_progress(Diag *diag, const char *task, double fraction);

/* The ending of an English plural. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
