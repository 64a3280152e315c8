/* DOT's tokens, as in graphviz.org/doc/info/lang.html. */
#ifndef FORMATS_GENERAL_DOT_LEXER_H
#define FORMATS_GENERAL_DOT_LEXER_H

#include "io/text.h"

/* Any other token is one character, and is its own kind. The end of the file is 0. */
typedef enum {
    DOT_STRICT = 256,
    DOT_GRAPH,
    DOT_DIGRAPH,
    DOT_SUBGRAPH,
    DOT_NODE,
    DOT_EDGE,
    DOT_ID,
    DOT_ARROW, /* -> */
    DOT_DASHES /* -- */
} DotToken;

/* It starts with `text`, `source`, `end` at the source, and room in `id` for the whole source. */
typedef struct {
    Text *text; /* for messages */
    const char *source;
    DotToken token;
    const char *start, *end; /* of the token */
    char *id;                /* a DOT_ID without its quotes and escapes, and joined at each + */
} DotLexer;

/* Moves to the next token. Refuses a string or comment that is left open, and a name such as
 * 10.0.0.1, which the grammar would split. */
Status dot_lexer_next(DotLexer *lexer);

/* The lexer's text, with its line set to the token's. O(source), so it is for messages. */
Text *dot_lexer_place(const DotLexer *lexer);

/* The first character from `at` on that is neither white space nor in a closed comment. */
const char *dot_skip_comments(const char *at);

#endif
