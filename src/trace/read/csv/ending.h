/* Leaving out a trace's last row if it is cut short, or holds totals. */
#ifndef TRACE_READ_CSV_ENDING_H
#define TRACE_READ_CSV_ENDING_H

#include "trace/read/csv/layout.h"
#include "trace/read/reader.h"

typedef struct {
    TraceReader *reader;
    Table *table;
    const Layout *layout;
    size_t first; /* the trace's index of this file's first event */

    /* The row that was noted last, and what the trace held before it. */
    uint64_t line;
    size_t events, costs;
    uint32_t names;
    bool lacking;  /* it ends before a field that it needs */
    bool labelled; /* as totals, or it has neither of its LPs */
} Ending;

/* Call it before reading the table's current row. */
void ending_note(Ending *ending);

/* The noted row was refused. True if it was the last and no event, and so is left out. */
bool ending_excuses(const Ending *ending);

/* All rows are read. Takes the last back if it only passed for an event. */
void ending_settle(const Ending *ending);

#endif
