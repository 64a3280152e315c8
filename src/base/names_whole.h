/* Whole numbers as names, which pandas, R and spreadsheets may spell as "3.0" or "1e+05". */
#ifndef BASE_NAMES_WHOLE_H
#define BASE_NAMES_WHOLE_H

#include "base/names.h"
#include "base/number.h"

/* True if `name` is a whole number, which `plain` gets as digits. It goes by the text, so it is
 * exact. None of those programs writes "007" or "+7", and they are no such numbers. */
bool names_spell_whole(const char *name, NumberText *plain);

/* True for what R and numpy write in a gap. */
bool names_is_gap(const char *name);

/* If every name is a whole number and some are not plain, lists the plain ones once each, and
 * gives name i's index in (*place)[i]. Else *place is NULL. Names that `ignored` marks, which may
 * be NULL, do not count and get NONE. */
Status names_respell(Pool *pool, const Names *names, const bool *ignored, Names *plain,
                     uint32_t **place);

/* Like names_find; but among names that are all integers, any spelling finds its number. */
uint32_t names_find_whole(const Names *names, const char *name);

#endif
