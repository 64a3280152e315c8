/* For formats that list their nodes, one to a line, before the links between them. */
#ifndef FORMATS_BUILDER_NODES_H
#define FORMATS_BUILDER_NODES_H

#include "formats/builder/builder.h"

/* The next line that is neither blank nor a comment, split at blanks. At the end it has no fields.
 */
Status builder_next_row(Builder *builder, Row *row);
Status builder_next_row_at(Builder *builder, char separator, Row *row);

/* Declares a node under IDS_KEYED. `label` may be NULL. */
Status builder_node(Builder *builder, const char *name, const char *label);

/* Sets the ends of `edge` to two nodes that were declared. */
Status builder_ends(Builder *builder, const char *source, const char *target, Edge *edge);

/* Fails unless every name that an edge gave has been declared by now. */
Status builder_check_declared(Builder *builder);

/* A set of ordered pairs of ids, which starts as {0}. */
Status builder_note_pair(Builder *builder, Names *seen, uint32_t first, uint32_t second);
bool builder_has_pair(const Names *seen, uint32_t first, uint32_t second);

/* Reads the third field of a link, which is no rate and no delay unless an option names it. */
Status builder_third_field(Builder *builder, const Row *row, Edge *edge);

#endif
