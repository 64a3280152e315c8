/* HPCC's third.cc reads a stream of words: "nodes switches links", the switches' ids, and then
 * "a b rate delay error" for each link. SimAI's first line is
 * "nodes GPUs-per-server NVSwitches switches links GPU-type". */
#include "formats/simulators/readers.h"

#include "base/number.h"
#include "formats/builder/nodes.h"
#include "formats/head.h"

#include <inttypes.h>
#include <string.h>

enum { LINK_WORDS = 5, SIMAI_WORDS = 6 };

typedef struct {
    Builder *builder;
    Row row;
    size_t next; /* the field of `row` to be read */
} Stream;

static bool is_rate(const char *word)
{
    return is_digit(*word) && (strstr(word, "ps") || strstr(word, "/s"));
}

bool hpcc_detect(const Text *text)
{
    Head head;
    head_open(&head, text, HEAD_BLANKS);
    if (head.integers < 3 || (head.count != head.integers && head.count < SIMAI_WORDS))
        return false;
    while (head_next(&head) && head.integers == head.count)
        continue;
    return head.count >= LINK_WORDS && head.integers >= 2 && is_rate(head.field[2]);
}

/* The word is "" at the end, and valid until the next is read. */
static Status next_word(Stream *stream, const char **word)
{
    if (stream->next >= stream->row.count) {
        TRY(builder_next_row(stream->builder, &stream->row));
        stream->next = 0;
    }
    *word = row_field(&stream->row, stream->next++);
    return STATUS_OK;
}

static Status next_count(Stream *stream, const char *what, uint64_t *count)
{
    const char *word;
    TRY(next_word(stream, &word));
    if (number_parse_count(word, count))
        return STATUS_OK;
    return FAIL_AT(
        stream->builder->text,
        "'%.30s' is not %s; HPCC's topology starts with 'nodes switches links', and then "
        "the switches' ids",
        word, what);
}

static Status read_header(Stream *stream, uint64_t *links)
{
    const char *word;
    uint64_t switches;
    uint64_t nvswitches = 0;
    uint64_t unused;
    TRY(next_word(stream, &word));
    TRY(builder_number(stream->builder, word));
    bool simai = stream->row.count >= SIMAI_WORDS && !is_digit(*stream->row.field[SIMAI_WORDS - 1]);
    if (simai) {
        TRY(next_count(stream, "a number of GPUs", &unused));
        TRY(next_count(stream, "a number of NVSwitches", &nvswitches));
    }
    TRY(next_count(stream, "a number of switches", &switches));
    TRY(next_count(stream, "a number of links", links));
    if (simai)
        stream->next = stream->row.count;
    for (uint64_t i = 0; i < switches + nvswitches; i++)
        TRY(next_count(stream, "a switch's id", &unused));
    return STATUS_OK;
}

/* ns-3 takes a time without a unit as seconds. */
static Status read_link(Stream *stream, uint64_t links, uint64_t found)
{
    Builder *builder = stream->builder;
    Edge edge = PLAIN_EDGE;
    for (int i = 0; i < LINK_WORDS; i++) {
        const char *word;
        TRY(next_word(stream, &word));
        if (!*word || (i == 0 && !is_digit(*word)))
            return builder_check_count(builder, links, found, "links");
        if (i < 2)
            TRY(builder_numbered_id(builder, word, i ? &edge.target : &edge.source));
        else if (i == 2 && !is_rate(word))
            return FAIL_AT(builder->text,
                           "'%.30s' is not a rate such as 100Gbps; check the number of switches, "
                           "and that each link is 'a b rate delay error'",
                           word);
        else if (i == 3)
            TRY(builder_delay(builder, word, UNIT_S, &edge.delay));
    }
    return builder_add_edge(builder, &edge);
}

Status hpcc_read(Builder *builder)
{
    Stream stream = {.builder = builder};
    uint64_t links;
    builder->from_zero = true;
    builder->listing = LISTING_UNDIRECTED;
    builder->delays = "the links";
    TRY(read_header(&stream, &links));
    for (uint64_t found = 0; found < links; found++)
        TRY(read_link(&stream, links, found));
    TRY(builder_next_row(builder, &stream.row));
    if (is_rate(row_field(&stream.row, 2)))
        diag_warn(builder->text->diag,
                  "%s:%" PRIu64 ": the links from here on are left out, as the simulator leaves "
                  "them; to have them, raise the %" PRIu64 " in the first line",
                  builder->text->name, builder->text->line, links);
    return STATUS_OK;
}
