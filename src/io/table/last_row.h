/* Rows at the end of a table that are no data: totals, and one that is cut short. */
#ifndef IO_TABLE_LAST_ROW_H
#define IO_TABLE_LAST_ROW_H

#include "io/table/table.h"

/* True for "Total" and its like. An LP may be called so too, which the caller must rule out. */
static inline bool last_row_says_total(const char *field)
{
    /* Every row is asked, so two letters rule most out. */
    int first = field[0] | ('a' - 'A');
    int second = field[0] ? field[1] | ('a' - 'A') : 0;
    return ((first == 't' && second == 'o') || (first == 'g' && second == 'r') ||
            (first == 's' && second == 'u') || (first == 'a' && second == 'l')) &&
           words_among(field, "total|total:|totals|grandtotal|sum|sum:|all");
}

/* Each warns that the row at `line` is left out. */
void last_row_warn_of_totals(const Text *text, uint64_t line);
void last_row_warn_of_cut(const Text *text, uint64_t line);

/* After a row that was refused: true if no other follows. It moves on, and keeps the message. */
bool last_row_was_reached(Table *table);

#endif
