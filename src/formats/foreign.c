/* Telling other programs' files, and our own outputs, by name. */
#include "formats/foreign.h"

#include "base/words.h"
#include "io/path.h"

#include <string.h>

enum { SAMPLE_LINES = 100 };

static bool is_packet_action(const Head *head)
{
    return head->count >= 3 && !head->field[0][1] && strchr("+-rdstfD", *head->field[0]);
}

/* "+ 1.5 /NodeList/0/...", or without the context "+ 1.5 ns3::PppHeader ...". */
static bool is_ns3_line(const Head *head)
{
    return is_packet_action(head) &&
           (words_start(head->field[2], "/NodeList/") || words_start(head->field[2], "ns3::"));
}

/* "+ 0.1 1 2 cbr 500 ------- ...", by radio "s 0.1 _1_ AGT ..." or "s -t 0.1 ...". */
static bool is_ns2_line(const Head *head)
{
    return is_packet_action(head) && head->count >= 8 &&
           (strstr(head->field[6], "--") || *head->field[2] == '_' ||
            !strcmp(head->field[1], "-t"));
}

static bool is_tcl_line(const Head *head)
{
    return !strcmp(head->field[2], "[new") && words_start(head->field[3], "Simulator");
}

static bool is_ned_line(const Head *head)
{
    return words_among(head->field[0], "submodules:|connections:|gates:") ||
           (words_among(head->field[0], "network|simple|module|channel") &&
            words_among(head->field[2], "{|extends"));
}

static bool is_ini_line(const Head *head)
{
    return !strcmp(head->field[0], "[General]") || !strcmp(head->field[0], "[Config");
}

static bool is_sst_script_line(const Head *head)
{
    return head->count == 2 && !strcmp(head->field[0], "import") && !strcmp(head->field[1], "sst");
}

static bool is_shadow_line(const Head *head)
{
    return !strcmp(head->field[0], "stop_time:") || !strcmp(head->field[0], "network_node_id:");
}

static bool is_report_line(const Head *head)
{
    return head->count > 3 &&
           ((!strcmp(head->field[0], "Read") && !strcmp(head->field[1], "as")) ||
            (words_start(head->field[1], "scenario") && words_start(head->field[3], "failed")));
}

/* The setting "routing_function = ...", or anynet's "router 0 node 0 node 1 router 1". */
static bool is_booksim_line(const Head *head)
{
    return (!strcmp(head->field[0], "routing_function") && *head->field[1] == '=') ||
           (head->count >= 4 && words_among(head->field[0], "router|node") &&
            head_integer(head, 1) != UINT64_MAX && words_among(head->field[2], "router|node") &&
            head_integer(head, 3) != UINT64_MAX);
}

static bool is_netanim(const Text *text)
{
    return head_has_root(text, "anim");
}

static bool is_ned(const Text *text)
{
    return path_has_extension(text->path, "ned");
}

static bool is_shadow(const Text *text)
{
    return head_has_root(text, "shadow");
}

/* The version 0, "vertices arcs", and "base flags" with three flags. */
static bool is_scotch(const Text *text)
{
    Head head;
    head_open(&head, text, HEAD_BLANKS);
    return head_is_integers(&head, 1) && head_integer(&head, 0) == 0 && head_next(&head) &&
           head_is_integers(&head, 2) && head_next(&head) && head_is_integers(&head, 2) &&
           head_integer(&head, 0) <= 1 && !head.field[1][strspn(head.field[1], "01")];
}

/* "nets vertices", and then that many rows of vertices. METIS has a row for each vertex too, but
 * then the rows hold twice its second number. */
static bool is_hmetis(const Text *text)
{
    Head head;
    if (path_has_extension(text->path, "hgr"))
        return true;
    head_open(&head, text, HEAD_BLANKS);
    if (!text->ended || !head_is_integers(&head, 2) ||
        path_has_extension(text->path, "graph|metis"))
        return false;
    uint64_t nets = head_integer(&head, 0);
    uint64_t vertices = head_integer(&head, 1);
    uint64_t rows = 0;
    uint64_t pins = 0;
    bool wide = false;
    for (; head_next(&head); rows++) {
        if (head.integers != head.count || head_integer(&head, 0) - 1 >= vertices)
            return false;
        pins += head.count;
        wide = wide || head.count > 3;
    }
    return wide && rows == nets && pins != 2 * vertices;
}

/* True if the first row starts with a heading among `first`, and has one among `other`. */
static bool has_headings(const Text *text, const char *first, const char *other)
{
    Head head;
    head_open(&head, text, HEAD_ANY);
    for (size_t i = 1; i < HEAD_FIELDS && words_among(head.field[0], first); i++)
        if (*head.field[i] && words_among(head.field[i], other))
            return true;
    return false;
}

static bool is_partition(const Text *text)
{
    return has_headings(text, "lp", "processor");
}

static bool is_lp_table(const Text *text)
{
    return has_headings(text, "lp", "pdf|events|grain");
}

static bool is_log(const Text *text)
{
    return has_headings(text, "window", "lp");
}

/* That of --states: "window" and the LPs, above rows that are numbered from 1. */
static bool is_states(const Text *text)
{
    Head head;
    head_open(&head, text, ",");
    return !strcmp(head.field[0], "window") && !words_among(head.field[1], "source|src|from") &&
           head_next(&head) && head_integer(&head, 0) == 1 && head_next(&head) &&
           head_integer(&head, 0) == 2;
}

static bool is_result(const Text *text)
{
    const char *at = text->at + strspn(text->at, " \t\n");
    return head_has_key(text, "read_as", "\"") || head_has_key(text, "warnings", "[") ||
           (*at == '[' && at[strspn(at, "[ \t\n")] == '{' && strstr(at, "\"scenario\":")) ||
           has_headings(text, "lp|lookahead|scenario|rule|fitlambda|lps|lambda",
                        "eventsperwindow|parallelismperwindow|errorpercent|utilisation|fitquality|"
                        "hubthreshold") ||
           is_states(text);
}

#define RECORD "record the simulator's events as docs/traces.md says"
#define LIST_LINKS "list its links as rows of source,target,delay"

static const Foreign kinds[] = {
    {"an ns-3 ASCII packet trace", NULL, is_ns3_line, RECORD},
    {"an ns-2 packet trace", NULL, is_ns2_line,
     "write source,target,send_time,receive_time for each event, or " LIST_LINKS},
    {"a NetAnim animation", is_netanim, NULL, RECORD ", or " LIST_LINKS},
    {"an ns-2 script", NULL, is_tcl_line, LIST_LINKS},
    {"an OMNeT++ NED file", is_ned, is_ned_line,
     "run the model with --record-eventlog=true and pass the .elog to 'trace', or " LIST_LINKS},
    {"an OMNeT++ configuration", NULL, is_ini_line,
     "run the model with --record-eventlog=true, and pass the .elog to 'trace'"},
    {"an SST script", NULL, is_sst_script_line,
     "run 'sst --run-mode=init --output-json=model.json' on it, and pass model.json"},
    {"a Shadow configuration", is_shadow, is_shadow_line,
     "pass the network graph that it names or holds"},
    {"a BookSim network", NULL, is_booksim_line,
     LIST_LINKS ", with its routers and nodes named apart"},
    {"a Scotch graph", is_scotch, NULL, "convert it to Matrix Market with 'gcv -is -om'"},
    {"an hMETIS hypergraph", is_hmetis, NULL,
     "an event has one target, so write each net as edges from its driver"},
    {"a partition", is_partition, NULL, "name the graph, and pass this as --partition"},
    {"a window log", is_log, NULL, "pass it after its graph, as in 'compare GRAPH LOG'"},
    {"a result", is_result, is_report_line, "name the file that it was made from"},
    {"an LP table", is_lp_table, NULL, "name the graph, and pass this as --lp-table"},
};

const Foreign *foreign_detect(const Text *text)
{
    for (size_t i = 0; i < COUNT_OF(kinds) && !text->binary; i++)
        if ((kinds[i].file && kinds[i].file(text)) ||
            (kinds[i].line && head_some_line(text, SAMPLE_LINES, kinds[i].line)))
            return &kinds[i];
    return NULL;
}

Status foreign_refuse(const Text *text)
{
    const Foreign *kind = foreign_detect(text);
    if (!kind)
        return STATUS_OK;
    return FAIL_INPUT(text->diag, "%s: is %s, which is not read as a graph or a trace; %s",
                      text->name, kind->name, kind->remedy);
}
