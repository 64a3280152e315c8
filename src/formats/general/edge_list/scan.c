/* Scanning plain numeric edges in the buffer, without splitting lines into fields. A long run of
 * them is cut into pieces for the threads, while one thread reads on. */
#include "formats/general/edge_list/scan.h"

#include "base/digits.h"
#include "base/limits.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SHORTEST_LINE = 4, LONG_RUN = 1 << 15, BATCH_BYTES = 1 << 21, PIECES = 32 };

typedef struct {
    char separator, other_separator;
    bool weights, fractions;
    bool flatten; /* any weight but 0 counts as 1 */
    bool bare;    /* a line may lack its weight; the builder must see the first that does */
} Grammar;

/* The lines that start before `end`. Scanning moves `at` and `edge` on. */
typedef struct {
    const char *at, *end;
    size_t edge;
    bool weighted;
} Piece;

static inline bool separates(Grammar grammar, char c)
{
    return c == grammar.separator || c == grammar.other_separator;
}

/* Takes the first from a mask of the places that hold no digit. */
static inline unsigned next_stop(uint64_t *stops)
{
    unsigned place = (unsigned)__builtin_ctzll(*stops);
    *stops &= *stops - 1;
    return place;
}

static const char *scan_weight(const char *at, bool fractions, double *weight)
{
    const char *end = number_scan_plain(at, weight);
    if (!fractions)
        return end && !memchr(at, '.', (size_t)(end - at)) ? end : NULL;
    end = end ? end : number_scan_long(at, weight);
    if (end && *end == '\n')
        return end;
    size_t length = strspn(at, "0123456789.eE+-");
    if (!length)
        return NULL;
    char *stop;
    *weight = strtod(at, &stop);
    return stop == at + length && *weight > 0 && isfinite(*weight) ? stop : NULL;
}

/* A weight that starts at line[start]. Up to 8 digits, and 7 after a point, are exact in a double,
 * so one division rounds them correctly. */
static inline const char *scan_short_weight(const char *line, unsigned start, uint64_t stops,
                                            bool fractions, double *weight)
{
    static const double tens[] = {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    unsigned point = next_stop(&stops);
    if (point - start - 1 >= 8)
        return NULL;
    *weight =
        point - start == 1 ? line[start] - '0' : (double)digits_value(line + start, point - start);
    if (line[point] == '\n')
        return line + point;
    unsigned end = next_stop(&stops);
    unsigned decimals = end - point - 1;
    if (!fractions || line[point] != '.' || decimals - 1 >= 7 || line[end] != '\n')
        return NULL;
    *weight =
        (*weight * tens[decimals] + digits_value(line + point + 1, decimals)) / tens[decimals];
    return line + end;
}

/* Scans one line into edge `e`, and returns the line after it; or NULL. */
static inline const char *scan_line(const char *line, Grammar grammar, const EdgeList *edges,
                                    size_t e, bool *weighted)
{
    uint64_t stops = ~digits_mask(line);
    unsigned first = next_stop(&stops);
    unsigned second = next_stop(&stops);
    if (!digits_are_numeral(line, first) || !separates(grammar, line[first]) ||
        !digits_are_numeral(line + first + 1, second - first - 1))
        return NULL;
    const char *end = line + second;
    double weight = 1;
    if (grammar.weights && separates(grammar, *end)) {
        end = scan_short_weight(line, second + 1, stops, grammar.fractions, &weight);
        end = end ? end : scan_weight(line + second + 1, grammar.fractions, &weight);
        *weighted = *weighted || end;
    } else if (!grammar.bare) {
        return NULL;
    }
    if (!end || *end != '\n')
        return NULL;
    edges->source[e] = digits_value(line, first);
    edges->target[e] = digits_value(line + first + 1, second - first - 1);
    edges->weight[e] = grammar.flatten ? weight != 0 : weight;
    return end + 1;
}

/* Stops at the first line that is not plain. */
static Piece scan_piece(Piece piece, Grammar grammar, EdgeList edges)
{
    for (const char *next; piece.at < piece.end && (next = scan_line(piece.at, grammar, &edges,
                                                                     piece.edge, &piece.weighted));
         piece.edge++)
        piece.at = next;
    return piece;
}

/* Takes in the piece that follows what the builder has. */
static void take(Builder *builder, const Piece *piece, bool *weighted)
{
    *weighted = *weighted || piece->weighted;
    builder->text->line += piece->edge - builder->edges.count;
    builder->text->at += piece->at - builder->text->at;
    builder->edges.count = piece->edge;
}

/* A piece with more lines than this is not all plain, and ends the batch. */
static size_t most_edges(const Piece *piece)
{
    size_t lines = text_count_lines(piece->at, piece->end);
    size_t fitting = (size_t)(piece->end - piece->at) / SHORTEST_LINE;
    return lines < fitting ? lines : fitting;
}

/* Scans the next BATCH_BYTES, while this thread buffers the next batch. It writes only from the
 * text's end on, which is beyond any scanner's view. *plain is false if the run ends here. */
static Status scan_batch(Builder *builder, Grammar grammar, bool *weighted, bool *plain)
{
    Text *text = builder->text;
    Piece pieces[PIECES];
    size_t lines[PIECES];
    Status status = STATUS_OK;
    const char *start = text->at;
    for (size_t p = 0; p < PIECES; p++) {
        const char *at = p ? pieces[p - 1].end : start;
        const char *end = start + (BATCH_BYTES - TEXT_PADDING) * (p + 1) / PIECES;
        pieces[p] = (Piece){.at = at, .end = text_whole_lines(at, end)};
    }
#pragma omp parallel
    {
#pragma omp for
        for (size_t p = 0; p < PIECES; p++)
            lines[p] = most_edges(&pieces[p]);
#pragma omp master
        status = text_read_ahead(text, 2 * (size_t)BATCH_BYTES);
#pragma omp for schedule(dynamic) nowait
        for (size_t p = 0; p < PIECES; p++) {
            pieces[p].edge = builder->edges.count;
            for (size_t earlier = 0; earlier < p; earlier++)
                pieces[p].edge += lines[earlier];
            pieces[p] = scan_piece(pieces[p], grammar, builder->edges);
        }
    }
    *plain = pieces[PIECES - 1].end > start;
    for (size_t p = 0; p < PIECES && *plain; p++) {
        take(builder, &pieces[p], weighted);
        *plain = pieces[p].at == pieces[p].end;
    }
    return status;
}

static bool may_add(const Builder *builder, size_t bytes)
{
    return builder->edges.count + bytes / SHORTEST_LINE + 1 < LIMIT_EDGES;
}

static Status scan_batches(Builder *builder, Grammar grammar, bool *weighted)
{
    Text *text = builder->text;
    TRY(text_read_ahead(text, BATCH_BYTES));
    for (bool plain = true;
         plain && text->end - text->at >= BATCH_BYTES && may_add(builder, BATCH_BYTES);) {
        TRY(text_reserve(text, 2 * (size_t)BATCH_BYTES));
        TRY(edges_reserve(builder->pool, &builder->edges, BATCH_BYTES / SHORTEST_LINE));
        TRY(scan_batch(builder, grammar, weighted, &plain));
    }
    return STATUS_OK;
}

Status edge_scan(Builder *builder, const Table *table, const EdgeLayout *layout, bool *weighted)
{
    if (layout->source != 0 || layout->target != 1 || layout->type != NO_COLUMN ||
        layout->delay != NO_COLUMN || layout->cut != NO_COLUMN || layout->bipartite)
        return STATUS_OK;
    Grammar grammar = {
        .separator = table->separator,
        .other_separator = (char)(table->separator == ROW_BLANKS ? '\t' : table->separator),
        .weights = layout->weight == 2,
        .bare = layout->weight != 2 || builder->blank_weight_line,
        .flatten = builder->spec->ignore_weights,
        .fractions = table->dialect.decimal == DECIMAL_POINT || table->evidence == DECIMAL_POINT ||
                     builder->spec->ignore_weights,
    };
    const Text *text = builder->text;
    const char *start = text->at;
    size_t buffered = (size_t)(text->end - start);
    if (!is_digit(*start) || !may_add(builder, buffered))
        return STATUS_OK;
    TRY(edges_reserve(builder->pool, &builder->edges, buffered / SHORTEST_LINE));
    Piece piece = {.at = start, .end = text->end, .edge = builder->edges.count};
    piece = scan_piece(piece, grammar, builder->edges);
    take(builder, &piece, weighted);
    bool goes_on = text->at - start >= LONG_RUN && !strchr(text->at, '\n');
    return goes_on ? scan_batches(builder, grammar, weighted) : STATUS_OK;
}
