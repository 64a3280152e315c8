/* A PDF from the words that a user writes. */
#ifndef PDF_PARSE_H
#define PDF_PARSE_H

#include "io/table/table.h"
#include "pdf/distribution.h"

/* Where a PDF was written. */
typedef struct {
    const char *place;     /* for a later message about units */
    const char *directory; /* what a file is relative to; may be NULL */
    Dialect dialect;
    TimeUnit unit; /* of its bare numbers, if a heading gives one */
} PdfSource;

/* Parses "exp:1", "uniform:1ms:2ms", "empirical:FILE" and the like, into the timebase's unit. The
 * message of a failure has the cause and the remedy; the caller adds the place. */
Status pdf_parse(Pool *pool, const char *spec, const PdfSource *source, Timebase *timebase,
                 Diag *diag, Pdf *pdf);

#endif
