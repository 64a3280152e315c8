/* What the user asks of a command: its operands, and the options once a scenario file has had its
 * say. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "cli/options/option.h"
#include "io/text.h"

typedef struct {
    CommandBit command;
    const char *const *operand;
    size_t operands;
    const char *const *model; /* the command of the user's model, up to a NULL; or NULL */
    const char *directory;    /* of its recording */
    Options options;
    const char *input; /* the graph or the scenario as the user named it, or NULL */
    Text *text;        /* if the input is itself a graph: open, since a pipe opens only once */
    bool is_trace;     /* `text` is a trace instead, as are the other operands */
} Request;

/* Opens the input, if there is one, and applies it if it is a scenario. The open text gets a pool
 * of its own, `reading`. */
Status request_settle(Pool *pool, Pool *reading, Diag *diag, Request *request);

#endif
