/* Reading one plain row of a trace where it lies. A row is plain if it is faultless, and reading it
 * would settle nothing: no new name, no decimal mark, no unit and no origin. So threads can read
 * such rows in any order, and get what csv.c would. */
#ifndef TRACE_READ_CSV_PLAIN_H
#define TRACE_READ_CSV_PLAIN_H

#include "trace/read/csv/layout.h"
#include "trace/read/reader.h"

enum { PLAIN_COLUMNS = 64 };

typedef struct {
    const TraceReader *reader;
    const Layout *layout;
    char separator;
    uint8_t role[PLAIN_COLUMNS]; /* by column; COLUMNS for one that is not used */
    size_t columns;              /* up to the last that is */
    bool fractions;              /* the decimal mark is a point */
    bool verbatim;               /* a time needs no conversion and has no origin */
    uint32_t *numbered;          /* by number: the LP of that name, or NONE */
    size_t numbers;
    uint32_t names_seen;
} PlainSyntax;

/* What a row has besides its event. */
typedef struct {
    uint64_t id, cause; /* as causes_key gives them */
    float cost;
} PlainExtras;

/* False if no row of this layout is plain, or if the reader seeks an event's place. */
bool plain_open(const TraceReader *reader, const Table *table, const Layout *layout,
                PlainSyntax *syntax);

/* Takes in what the reader and the table have settled so far. */
Status plain_update(Pool *pool, const Table *table, PlainSyntax *syntax);

/* The line lies in a Text's padded buffer, and ends in a line feed. Returns the next line; or NULL
 * if this one is not plain. */
const char *plain_read(const PlainSyntax *syntax, const char *line, TraceEvent *event,
                       PlainExtras *extras);

#endif
