/* What a spreadsheet writes for a formula that failed, such as #N/A. */
#ifndef IO_TABLE_FAILED_CELL_H
#define IO_TABLE_FAILED_CELL_H

#include "base/names.h"

/* The error that `text` starts with, or NULL. */
const char *failed_cell_at(const char *text);

/* Warns of each LP in the file `place` that is named by one, since it joins unrelated rows. */
void failed_cell_warn_of_lps(const Names *names, const char *place, Diag *diag);

#endif
