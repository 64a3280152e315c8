/* The files that the ranks of a launch wrote, each under a name of its own such as flows.rank1.xml.
 */
#ifndef SIMULATORS_HOST_RANK_FILES_H
#define SIMULATORS_HOST_RANK_FILES_H

#include "base/word_list.h"

/* In the work directory: the paths that the model asked for, each ended by a NUL. */
#define RANK_FILES_LIST "written"

typedef struct {
    size_t merged;  /* files that have got their usual names */
    WordList apart; /* the usual names of the others */
} RankFiles;

/* Where every other copy of a file is only the start of the longest, such as a header, that one
 * takes the usual name and the others go. Otherwise all stay. Copies from before `began`, a time of
 * day, are left alone. */
Status rank_files_settle(Pool *pool, const char *work, uint32_t ranks, double began,
                         RankFiles *files);

#endif
