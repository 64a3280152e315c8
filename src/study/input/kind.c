/* What an input is, from its head. */
#include "study/input/kind.h"

#include "base/number.h"
#include "base/words.h"
#include "formats/foreign.h"
#include "formats/head.h"
#include "formats/read.h"
#include "io/path.h"
#include "trace/read/read.h"

#include <string.h>

enum { TRACE_COLUMNS = 4 };

static bool names_graph(const Text *text)
{
    return head_has_key(text, "graph", "\"") || head_has_key(text, "generate", "\"");
}

bool input_is_scenario_file(const Text *text, Format format)
{
    if (text->binary ||
        (text->at[strspn(text->at, " \t\n")] != '{' && !path_has_extension(text->path, "json")))
        return false;
    if (names_graph(text))
        return true;
    if (format != FORMAT_SST && format != FORMAT_NODE_LINK)
        format = graph_detect(text);
    return format != FORMAT_SST && format != FORMAT_NODE_LINK;
}

Status input_is_trace(const Text *text, bool *is)
{
    *is = false;
    if (graph_detect(text) != FORMAT_EDGES || names_graph(text))
        return STATUS_OK;
    return trace_is_trace(text, is);
}

Status input_check_graph(const Text *text)
{
    bool is_trace;
    TRY(input_is_trace(text, &is_trace));
    if (!is_trace)
        return STATUS_OK;
    TRY(foreign_refuse(text));
    return FAIL_INPUT(text->diag,
                      "%s: is a trace of events, not a graph; pass it to 'trace' or 'scale', or "
                      "have 'trace --write-scenario DIR' make a graph of it",
                      text->name);
}

/* Too narrow for a trace, or KONECT's, whose weights and dates would pass for times. */
static bool is_edge_list(const Text *text)
{
    Head head;
    size_t rows = 0;
    if (words_start(text->at, "% sym ") || words_start(text->at, "% asym ") ||
        words_start(text->at, "% bip "))
        return true;
    for (head_open(&head, text, HEAD_ANY); head.count; head_next(&head), rows++)
        if (head.count < 2 || head.count >= TRACE_COLUMNS)
            return false;
    return rows > 1 && !strchr("{[", text->at[strspn(text->at, " \t\n")]);
}

Status input_check_trace(const char *path, const char *encoding, Diag *diag)
{
    SCRATCH(scratch);
    Text text;
    bool is_trace;
    if (!path_is_file(path) || strcmp(path, "-") == 0)
        return STATUS_OK;
    TRY(text_open_in(&scratch, path, encoding, diag, &text));
    TRY(input_is_trace(&text, &is_trace));
    if (is_trace || text.binary)
        return STATUS_OK;
    TRY(foreign_refuse(&text));
    if (graph_detect(&text) == FORMAT_EDGES && !is_edge_list(&text))
        return STATUS_OK;
    return FAIL_INPUT(
        diag,
        "%s: is a graph, not a trace, which has a source, a target, a send time and a "
        "receive time for each event; pass it to 'predict' or 'scale', or beside a "
        "trace as --topology",
        path);
}

/* Such as a partition for METIS, or samples. */
static bool is_one_column(const Text *text)
{
    Head head;
    double value;
    size_t rows = 0;
    for (head_open(&head, text, HEAD_ANY); head.count; head_next(&head), rows++)
        if (head.count > 1 || !number_parse(head.field[0], &value))
            return false;
    return rows;
}

static Status find_kind(Text *text, const char **kind)
{
    bool is_trace;
    const Foreign *foreign = graph_foreign(text);
    TRY(input_is_trace(text, &is_trace));
    if (foreign)
        *kind = foreign->name;
    else if (is_trace)
        *kind = "a trace";
    else if (!text->binary && text->at == text->end) /* the shell may have just made it for us */
        *kind = "empty";
    else if (!text->binary && is_one_column(text))
        *kind = "a partition or samples";
    return STATUS_OK;
}

Status input_other_kind(const char *path, const char **kind)
{
    SCRATCH(scratch);
    Diag unheard = {0};
    Text text;
    *kind = NULL;
    Status status = path_is_file(path) ? text_open(&scratch, path, &unheard, &text) : STATUS_INPUT;
    if (status == STATUS_OK)
        status = find_kind(&text, kind);
    return status == STATUS_MEMORY ? status : STATUS_OK;
}
