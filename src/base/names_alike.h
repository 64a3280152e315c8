/* Names that a person would take for one, since they differ only in case or width. */
#ifndef BASE_NAMES_ALIKE_H
#define BASE_NAMES_ALIKE_H

#include "base/names.h"

/* Warns of the first such pair of LPs in the file `place`, and counts the rest. */
Status names_warn_of_alike(const Names *names, const char *place, Diag *diag);

/* The name to suggest for an unknown one: one that is alike, or else the first. */
const char *names_suggest(const Names *names, const char *unknown);

#endif
