/* Parts of a trace, as head, tail and filters leave them, and rows of totals. */
#include "support.h"

#include "trace/read/read.h"

#define PLAIN "source,target,send,receive\n0,1,0,1\n1,0,1,2\n0,1,2,3\n1,0,3,4\n0,1,4,5\n"
#define CAUSED "id,cause,source,target,send,receive,cost_ns\n"
#define CUT "the last record is cut short"
#define TOTALS "holds totals"

static const struct {
    const char *content;
    size_t events;
    uint32_t lps;
    const char *warning; /* or NULL for none */
} parts[] = {
    {PLAIN "1,0,5,6", 6, 2, NULL},
    {PLAIN "1,0,5\n\n", 5, 2, "trace:7: " CUT},
    {PLAIN "1,7,50,6", 5, 2, CUT},
    {PLAIN "1,\"0", 5, 2, CUT},
    {"send,receive,target,source\n0,1,a,b\n1,2,b", 1, 2, CUT},
    {CAUSED "1,,,a,0,1,5\n2,1,a,b,1,2,", 1, 1, CUT},
    {"{\"events\": [[0,0,1,1],\n[1,1,0,2", 1, 2, "trace:2: " CUT},
    {"E # 1 t 1 m 2 ce 0 msg 1\nE # 12 t 2 m 3 ce 1", 1, 1, "trace:2: " CUT},
    {PLAIN "Total,5,10,15\n", 5, 2, "trace:7: this row " TOTALS},
    {PLAIN "Grand Total,,,15\n", 5, 2, TOTALS},
    {PLAIN ",,10,15\n", 5, 2, TOTALS},
    {PLAIN "2.0,3.0,10.0,15.0\n", 5, 2, TOTALS},
    {CAUSED "1,,,0,0,1,5\n2,1.0,0.0,1,1,2,5\nTotal,1,0,1,1,3,10\n", 2, 2, TOTALS},
    {PLAIN "sum,0,5,6\n", 6, 3, NULL},
    {PLAIN "Total,5,10,15\n0,1,5,6\n", 7, 4, NULL},
    {CAUSED "8,7,b,a,0,1,5\n9,8,a,b,1,2,5\n", 2, 2, "starts after the run"},
    {CAUSED "1,,,a,0,1,1\n# note\n\n3,2,b,a,2,3,1\n", 2, 2, "trace:5: the cause 2 is unknown"},
    {"5,,,1,0,1,9\n6,5,1,0,1,2,9\n7,6,0,1,2,3,9\n8,7,1,0,3,4,9\n", 4, 2, "has no header"},
};

TEST_EACH(a_part_of_a_trace_is_read_with_a_warning, COUNT_OF(parts))
{
    const char *path = "trace";
    Trace trace;
    put_file(path, parts[_i].content);
    OK(trace_read(&pool, &path, 1, &(TraceSpec){0}, &diag, &trace));
    ck_assert_uint_eq(trace.count, parts[_i].events);
    ck_assert_uint_eq(trace.names.count, parts[_i].lps);
    ck_assert_uint_eq(diag.warning_count, parts[_i].warning != NULL);
    HOLDS(diag.warnings[0], parts[_i].warning ? parts[_i].warning : "");
}

/* A token goes round the LPs a, b and c, each of which has its file. */
TEST(a_file_that_is_missing_from_a_set_is_noticed)
{
    const char *paths[] = {"a", "b", "c"};
    Trace trace;
    put_file("a", CAUSED "4,3,c,a,3,4,1\n7,6,c,a,6,7,1\n");
    put_file("b", CAUSED "2,1,a,b,1,2,1\n5,4,a,b,4,5,1\n");
    put_file("c", CAUSED "3,2,b,c,2,3,1\n6,5,b,c,5,6,1\n");
    OK(trace_read(&pool, paths, 3, &(TraceSpec){0}, &diag, &trace));
    HOLDS(diag.warnings[0], "b:2: the cause 1 is unknown (1 such event)");
    ck_assert(trace.cause[0] == NONE && trace.cause[5] == 4);
    OK(trace_read(&pool, paths, 1, &(TraceSpec){0}, &diag, &trace));
    HOLDS(diag.warnings[1], "give all the files");
    ck_assert(trace_read(&pool, paths, 2, &(TraceSpec){0}, &diag, &trace) == STATUS_INPUT);
    HOLDS(diag.message, "a:3: the cause 6 is unknown, and no file has");
}

TEST(a_tail_with_no_header_is_not_taken_for_a_graph)
{
    put_file("tail", "5,4,0,1,0,1,9\n6,5,1,0,1,2,9\n7,6,0,1,2,3,9\n8,7,1,0,3,4,9\n");
    cJSON *json = json_of(0, "ep scale tail --processors 2");
    ck_assert(number_at(json, "lps") == 2 && number_at(json, "events") == 4);
}
