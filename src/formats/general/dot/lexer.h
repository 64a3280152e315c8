/* A pass over DOT before Graphviz sees it, for what its parser lets by or does not survive. */
#ifndef FORMATS_GENERAL_DOT_LEXER_H
#define FORMATS_GENERAL_DOT_LEXER_H

#include "io/text.h"

/* Cuts `source` off after its first graph, with a warning if more follows. Refuses nesting past
 * the limit, a name that Graphviz would split, and a string or comment that is left open. */
Status dot_scan(Text *text, char *source);

/* The first character from `at` on that is neither white space nor in a closed comment. */
const char *dot_skip_comments(const char *at);

#endif
