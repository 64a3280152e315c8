/* What the readers of rows share in judging the last. */
#include "io/table/last_row.h"

#include <inttypes.h>
#include <string.h>

void last_row_warn_of_totals(const Text *text, uint64_t line)
{
    diag_warn(text->diag, "%s:%" PRIu64 ": this row holds totals, and is left out; remove it",
              text->name, line);
}

void last_row_warn_of_cut(const Text *text, uint64_t line)
{
    diag_warn(text->diag,
              "%s:%" PRIu64 ": the last record is cut short, and is left out; for the whole run, "
              "copy the file again, or let the run finish",
              text->name, line);
}

bool last_row_was_reached(Table *table)
{
    char message[DIAG_MESSAGE_SIZE];
    memcpy(message, table->text->diag->message, sizeof message);
    bool last = table_next(table) == STATUS_OK && !table->row.count;
    memcpy(table->text->diag->message, message, sizeof message);
    return last;
}
