/* What the readers share: collecting LPs and edges, and checking them. */
#ifndef FORMATS_BUILDER_H
#define FORMATS_BUILDER_H

#include "formats/spec.h"
#include "graph/graph.h"

typedef enum {
    LISTING_UNSTATED, /* directed if some pair occurs both ways */
    LISTING_DIRECTED,
    LISTING_UNDIRECTED, /* each edge is listed once */
    LISTING_BOTH_LISTED /* undirected, and each edge is there both ways already */
} Listing;

/* How the ids in `edges` stand for LPs. */
typedef enum {
    IDS_FREE,  /* an integer below SMALL_IDS is its own id; any other name is WORD_ID + its word */
    IDS_KEYED, /* an index into `words` */
    IDS_NUMBERED /* the file's number less one, below `numbered` */
} Ids;

#define SMALL_IDS 10000000U
#define WORD_ID 0x80000000U

/* The headings and attributes that hold a weight, in order of preference. */
#define WEIGHT_NAMES "weight|value|count"

typedef struct {
    Pool *pool; /* the graph's; everything but the edges lives in the text's */
    Text *text;
    const ReadSpec *spec;
    EdgeList edges;
    Ids ids;
    Names words;
    uint32_t numbered;
    Names labels;
    uint32_t *label_of; /* by id: 0 if undeclared, NONE if declared bare, else its label + 1 */
    size_t label_capacity;
    Listing listing;
    const char *weights; /* where they came from, in words; NULL if there were none */
} Builder;

/* The id of a name, under IDS_FREE or IDS_KEYED. */
Status builder_id(Builder *builder, const char *name, uint32_t *id);

/* Takes the LP count from a header, and switches to IDS_NUMBERED. */
Status builder_number(Builder *builder, const char *count);

/* The id of LP number `field`, under IDS_NUMBERED. */
Status builder_numbered_id(Builder *builder, const char *field, uint32_t *id);

/* Records a node of the file, once. `label` may be NULL or empty. */
Status builder_declare(Builder *builder, uint32_t id, const char *label);

/* A checked weight, from an attribute's text or from a column of the current row. Empty is 1. */
Status builder_weight(Builder *builder, const char *text, double *weight);
Status builder_weight_at(Builder *builder, Table *table, size_t column, double *weight);

/* How good an attribute's name is for the weight: 0 if not at all, and higher is better. */
int builder_weight_rank(const Builder *builder, const char *name);

/* Notes that the weights came from the named attribute. */
Status builder_note_attribute(Builder *builder, const char *name);

/* Adds an edge whose direction `listing` will settle. */
Status builder_add(Builder *builder, uint32_t source, uint32_t target, double weight);

/* Adds an edge that has its own direction, and keeps `listing` up to date. */
Status builder_add_link(Builder *builder, uint32_t source, uint32_t target, double weight,
                        bool directed);

/* Fails if a file holds another number of `things` than its header states. */
Status builder_check_count(Builder *builder, uint64_t stated, uint64_t found, const char *things);

/* A table whose separator is blanks, whatever its content suggests. */
Status builder_open_blanks(Builder *builder, Table **table);

/* The first line from `at` on that is not blank and does not start with one of `marks`. */
const char *head_content(const char *at, const char *marks);

#endif
