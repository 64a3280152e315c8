/* A PDF from the words that a user writes. */
#ifndef PDF_PARSE_H
#define PDF_PARSE_H

#include "base/table.h"
#include "pdf/distribution.h"

/* Parses "exp:1", "empirical:FILE" and the like. A file is relative to `directory`, which may be
 * NULL. The message of a failure has the cause and the remedy; the caller adds the place. */
Status pdf_parse(Pool *pool, const char *spec, const char *directory, Dialect dialect, Diag *diag,
                 Pdf *pdf);

#endif
