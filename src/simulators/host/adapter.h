/* Building an adapter on first use, and keeping it in the user's cache. */
#ifndef SIMULATORS_HOST_ADAPTER_H
#define SIMULATORS_HOST_ADAPTER_H

#include "base/word_list.h"

typedef struct {
    const char *name;           /* the library is libephold-NAME.so */
    const char *const *sources; /* from adapters/, up to a NULL; the core is added */
    bool in_cxx;
    const char *compiler;     /* in place of the usual one; or NULL */
    WordList flags;           /* for the installation's headers and libraries */
    const char *installation; /* a file of it, which changes when it is built anew; or NULL */
} AdapterSpec;

/* The library's absolute path. CC, CXX and XDG_CACHE_HOME are honoured. */
Status adapter_build(Pool *pool, const AdapterSpec *spec, Diag *diag, const char **library);

/* Puts a library before the others that LD_PRELOAD names. */
Status adapter_preload(Pool *pool, const char *library, Diag *diag, WordList *environment);

/* A hash of a file's path, size and time of change. */
uint64_t adapter_stamp(const char *path);

#endif
