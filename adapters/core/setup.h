/* Which of the set-up's memory and time a parallel run would repeat on every rank. */
#ifndef EPHOLD_CORE_SETUP_H
#define EPHOLD_CORE_SETUP_H

/* A process begins in the first. */
typedef enum {
    SETUP_REPEATED,   /* every rank does all of it */
    SETUP_FIRST_RANK, /* only that one does it */
    SETUP_DIVIDED,    /* each rank does it for its own LPs */
    SETUP_PARTS
} SetupPart;

/* Pages of programs and libraries are in no part, since every rank has them. */
typedef struct {
    double bytes[SETUP_PARTS], seconds[SETUP_PARTS];
} Setup;

/* What the process does from now on belongs to `part`. Returns the totals so far. */
Setup setup_enter(SetupPart part);

#endif
