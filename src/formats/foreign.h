/* Files that are taken for graphs or traces, and are neither. */
#ifndef FORMATS_FOREIGN_H
#define FORMATS_FOREIGN_H

#include "formats/head.h"

typedef struct {
    const char *name;           /* with its article: "an ns-2 packet trace" */
    bool (*file)(const Text *); /* either test is enough, and either may be NULL */
    bool (*line)(const Head *); /* of each of the opening lines */
    const char *remedy;
} Foreign;

/* What the head of the file shows it to be, or NULL. It consumes nothing. */
const Foreign *foreign_detect(const Text *text);

/* Fails with the file's kind and the way forward, if foreign_detect knows it. */
Status foreign_refuse(const Text *text);

#endif
