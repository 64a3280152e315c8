/* The files of adapters/, which the build puts into the program. */
#ifndef SIMULATORS_HOST_SOURCES_H
#define SIMULATORS_HOST_SOURCES_H

#include <stddef.h>

typedef struct {
    const char *path; /* from adapters/ */
    const unsigned char *bytes;
    size_t size;
} AdapterSource;

/* Up to one that is {0}. */
extern const AdapterSource adapter_sources[];

#endif
