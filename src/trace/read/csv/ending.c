/* A row is known to be the last only once it has been read, so it is read and then taken back. No
 * such row is plain: it has a fault, a new name or no line end. */
#include "trace/read/csv/ending.h"

#include "base/number.h"
#include "io/table/last_row.h"
#include "trace/read/causes.h"

#include <math.h>

/* A source and a cause may be empty, and some writers drop empty fields from a row's end. */
static bool lacks_field(const Table *table, const size_t *column)
{
    for (int role = 0; role < COLUMNS; role++)
        if (column[role] != NO_COLUMN && (role != ID || column[CAUSE] != NO_COLUMN) &&
            (role == SOURCE || role == CAUSE ? table->unended && table->row.width <= column[role]
                                             : table->row.count <= column[role]))
            return true;
    return false;
}

static bool is_label(const Trace *trace, const char *field)
{
    return last_row_says_total(field) && names_find(&trace->names, field) == NONE;
}

void ending_note(Ending *ending)
{
    const Trace *trace = ending->reader->trace;
    const Row *row = &ending->table->row;
    const size_t *column = ending->layout->at;
    const char *source = row_field(row, column[SOURCE]);
    ending->line = ending->table->text->line;
    ending->events = trace->count;
    ending->costs = ending->reader->costs;
    ending->names = trace->names.count;
    ending->lacking = lacks_field(ending->table, column);
    ending->labelled = is_label(trace, row_field(row, 0)) || is_label(trace, source) ||
                       (!*source && !*row_field(row, column[TARGET]) && !ending->lacking);
}

static void leave_out(const Ending *ending, bool totals)
{
    ending->reader->trace->count = ending->events;
    ending->reader->costs = ending->costs;
    (totals ? last_row_warn_of_totals : last_row_warn_of_cut)(ending->table->text, ending->line);
}

bool ending_excuses(const Ending *ending)
{
    bool cut = ending->lacking || ending->table->unended;
    if (ending->events == ending->first || !(cut || ending->labelled) ||
        !last_row_was_reached(ending->table))
        return false;
    leave_out(ending, ending->labelled);
    return true;
}

/* Whether the noted event's send or receive time is the sum of two or more of those before it, to
 * the six digits that a spreadsheet shows at least. */
static bool is_sum(const Ending *ending, int role)
{
    const TraceEvent *event = ending->reader->trace->event;
    double sum = 0;
    double largest = 0;
    for (size_t i = ending->first; i < ending->events; i++) {
        double time = role == SENT ? event[i].sent : event[i].time;
        sum += time;
        largest = greater(largest, time);
    }
    double last = role == SENT ? event[ending->events].sent : event[ending->events].time;
    return sum > largest && fabs(last - sum) <= 5e-6 * sum;
}

/* pandas writes its sums with no label. Among a few small times, they may be chance. */
static bool holds_totals(const Ending *ending)
{
    enum { FEWEST_SUMMED = 5 };
    uint32_t new_names = ending->reader->trace->names.count - ending->names;
    if (ending->labelled)
        return new_names == 2 || is_sum(ending, SENT) || is_sum(ending, RECEIVED);
    return new_names && ending->events - ending->first >= FEWEST_SUMMED && is_sum(ending, SENT) &&
           is_sum(ending, RECEIVED);
}

void ending_settle(const Ending *ending)
{
    if (ending->events <= ending->first || ending->events + 1 != ending->reader->trace->count ||
        !(ending->lacking || holds_totals(ending)))
        return;
    if (ending->layout->at[CAUSE] != NO_COLUMN)
        causes_drop_last(ending->reader);
    leave_out(ending, !ending->lacking);
}
