/* Batched messages that never block, for the protocols without a barrier. Between two processes
 * they arrive in the order posted. */
#ifndef SIM_PROTOCOLS_MAIL_H
#define SIM_PROTOCOLS_MAIL_H

#include "sim/comm.h"
#include "sim/event.h"

typedef enum { LETTER_EVENT, LETTER_ANTI, LETTER_NULL, LETTER_REQUEST, LETTER_CHANNEL } LetterKind;

typedef struct {
    Event event; /* the last three kinds use only its LP, its time, and its token for a channel */
    uint32_t kind;
    uint32_t sender; /* an LP's address, for LETTER_CHANNEL */
} Letter;

/* It may post letters. */
typedef Status (*Deliver)(void *context, const Letter *letter);

typedef struct Mail Mail;

Status mail_open(Pool *pool, const Comm *comm, Deliver deliver, void *context, Mail **mail);

/* Queues a letter for another process. */
Status mail_post(Mail *mail, int process, const Letter *letter);

/* Sends what can be sent, and delivers what has arrived. */
Status mail_poll(Mail *mail);

/* True while so much is queued that the caller should poll rather than work. */
bool mail_is_backed_up(const Mail *mail);

/* Every process calls this together. It returns when no letter is queued or in transit. */
Status mail_settle(Mail *mail);

/* True once a count that never falls adds up to `total` over the processes. It does not block.
 * Every process must keep asking until it is told so. */
bool mail_total_reached(Mail *mail, uint64_t count, uint64_t total);

#endif
