/* What the readers share: collecting LPs and edges, and checking them. */
#ifndef FORMATS_BUILDER_BUILDER_H
#define FORMATS_BUILDER_BUILDER_H

#include "formats/spec.h"
#include "graph/graph.h"

#include <math.h>

typedef enum {
    LISTING_UNSTATED, /* directed if some pair occurs both ways */
    LISTING_DIRECTED,
    LISTING_UNDIRECTED, /* each edge is listed once */
    LISTING_BOTH_LISTED /* undirected, and each edge is there both ways already */
} Listing;

/* How the ids in `edges` stand for LPs. */
typedef enum {
    IDS_FREE,    /* an integer below 10^7 is its own id; any other name is WORD_ID + its word */
    IDS_KEYED,   /* an index into `words` */
    IDS_NUMBERED /* the file's number counted from 0, below `numbered` */
} Ids;

#define WORD_ID 0x80000000U

/* An edge with all that a file can say of it. It starts as PLAIN_EDGE. */
typedef struct {
    uint32_t source, target;
    double weight;
    double delay; /* in the timebase's unit; NAN if the file gives none */
    bool tied;
    int weight_rank, delay_rank; /* only an attribute of a higher rank replaces them */
} Edge;

#define PLAIN_EDGE ((Edge){.source = NONE, .target = NONE, .weight = 1, .delay = NAN})

/* The delay or tie of an edge, until its LPs have their places. */
typedef struct {
    double delay;
    uint32_t edge; /* an index into `edges` */
    bool tied;
} LinkNote;

typedef struct {
    Pool *pool; /* the graph's; everything but the edges lives in the text's */
    Text *text;
    const ReadSpec *spec;
    const char *title; /* the format's, which a reader may make more exact */
    EdgeList edges;
    Ids ids;
    Names words;
    uint32_t numbered;
    bool from_zero; /* the file numbers its LPs from 0, not from 1 */
    Names labels;
    uint32_t *label_of; /* by id: 0 if undeclared, NONE if declared bare, else its label + 1 */
    size_t label_capacity;
    Listing listing;
    const char *weights;        /* where they came from, in words; NULL if there were none */
    uint64_t blank_weight_line; /* the first whose column of weights is empty; or 0 */

    const char *delays; /* likewise */
    Timebase *timebase;
    TimeUnit delay_unit; /* of bare delays, where the format has a rule */
    LinkNote *notes;     /* in the order of the edges */
    size_t note_count, note_capacity;
    uint32_t bare_edge; /* the first between two LPs that builder_add_edge got without a delay */
    uint64_t bare_line; /* its line; 0 if there is none */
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

/* A checked delay, from text or from a column of the current row. A bare number is in `unit`.
 * It is NAN if the text is empty, or the user has replaced the delays. */
Status builder_delay(Builder *builder, const char *text, TimeUnit unit, double *delay);
Status builder_delay_at(Builder *builder, Table *table, size_t column, TimeUnit unit,
                        double *delay);

/* Reads whether a link may be cut. Empty is yes. */
Status builder_cut(Builder *builder, const char *text, bool *tied);

/* Adds an edge whose direction `listing` will settle. */
Status builder_add(Builder *builder, uint32_t source, uint32_t target, double weight);

/* Adds an edge that has its own direction, and keeps `listing` up to date. */
Status builder_add_link(Builder *builder, uint32_t source, uint32_t target, double weight,
                        bool directed);

/* The same two for an edge that may have a delay or a tie. A link whose directions differ is two
 * edges, under LISTING_BOTH_LISTED. */
Status builder_add_edge(Builder *builder, const Edge *edge);
Status builder_add_oriented(Builder *builder, const Edge *edge, bool directed);

/* Fails if a file holds another number of `things` than its header states. */
Status builder_check_count(Builder *builder, uint64_t stated, uint64_t found, const char *things);

/* A table whose separator is blanks, whatever its content suggests. */
Status builder_open_blanks(Builder *builder, Table **table);

/* The first line from `at` on that is not blank and does not start with one of `marks`. */
const char *head_content(const char *at, const char *marks);

#endif
