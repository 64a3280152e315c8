/* Rows that are scanned ahead must give what the careful reader gives. */
#include "support.h"

#include "base/random.h"
#include "fuzz/targets.h"
#include "trace/read/csv/numerals.h"

#include <stdio.h>

/* A row's letters: Source, Target, seNt, Received, Id, Cause, cOst, and X for a word. */
static const struct {
    const char *header, *row, *lp, *time;
} styles[] = {
    {"source,target,send_time,receive_time", "S,T,N,R", "%d", "%.17g"},
    {"time_ns\tsrc\tsent_ns\tdst", "R\tS\tN\tT", "%d", "1%012.0f"},
    {"sent_ns time_ns from to", "N R S T", "lp%d", "%.0f"},
    {"note\tsrc\tdst\tsent_us\ttime_ms\tmore", "X\tS\tT\tN\tR\tX", "\"%d\"", "%.3f"},
    {"id,cause,source,target,send_ms,receive_ms,cost_us", "I,C,S,T,N,R,O", "%d00000", "%.6e"},
    {"src;dst;sent;time;cost", "S;T;N;R;O", "%d", "1700000000%09.0f"},
    {"src|sent_s|time_s|dst", "S| N| R|T", "%03d", "1700%013.6f"},
};

/* clang-format off */
static const char *const oddities[] = {
    "", " ", "\t", "\n", "\r\n", "\n\n", "\n# a,b,1,2\n", "\n//", "%", " # ", "\"", "'", "\"\"", "{",
    "\"a\n1,2,3,4\nb\"", ",", ";", "|", ".", ".0", "-", "-1", "+", "0", "00000000", "9", "e", "e3",
    "e-400", "e99", "ms", " s", "nan", "0x1", "1,5", "1.000", "1'000", "9007199254740993",
    "18446744073709551617", "\xc3\xa9", "\xe9", "\xc2\xa0", "\v", "\x1a", "/", ":"};
/* clang-format on */

static void put_field(FILE *file, size_t style, char letter, int row, Random *random)
{
    double time = row + random_uniform(random) + (letter == 'R' ? 2 : 0);
    if (letter == 'S' || letter == 'T')
        fprintf(file, styles[style].lp, random_below(random, 3 + (uint32_t)row / 30));
    else if (letter == 'N' || letter == 'R')
        fprintf(file, styles[style].time, time);
    else if (letter == 'I' || letter == 'C')
        fprintf(file, "%d", letter == 'I' ? row : row / 2 - 1);
    else if (letter == 'O')
        fprintf(file, "%.2f", random_uniform(random));
    else
        fputs(letter == 'X' ? "word" : (char[]){letter, '\0'}, file);
}

static char *rows_of(size_t style, int rows, Random *random)
{
    char *bytes;
    size_t size;
    FILE *file = open_memstream(&bytes, &size);
    fprintf(file, "%s\n", styles[style].header);
    for (int row = 0; row < rows; row++) {
        for (const char *letter = styles[style].row; *letter; letter++)
            put_field(file, style, *letter, row, random);
        fputc('\n', file);
    }
    fclose(file);
    char *text = text_of("%s", bytes);
    free(bytes);
    return text;
}

/* Puts an oddity somewhere in the last rows: beside a field, in its place, or inside it. */
static char *spoil(const char *text, Random *random)
{
    size_t length = strlen(text);
    size_t at = length - random_below(random, (uint32_t)length / 2);
    uint32_t way = random_below(random, 4);
    at += way ? strcspn(text + at, ",;| \t\n") : 0;
    at += way > 1 && text[at];
    size_t end = at + (way == 3 ? strcspn(text + at, ",;| \t\n") : 0);
    return text_of("%.*s%s%s", (int)at, text, oddities[random_below(random, COUNT_OF(oddities))],
                   text + end);
}

TEST_EACH(odd_rows_are_read_or_refused_alike, COUNT_OF(styles))
{
    Random random = (Random)_i;
    for (int trial = 0; trial < 400; trial++) {
        char *text = spoil(rows_of((size_t)_i, 30, &random), &random);
        TraceSpec spec = {.dialect.decimal = trial % 7 ? DECIMAL_AUTO : DECIMAL_COMMA};
        if (trial % 5 == 0)
            spec.timebase = (Timebase){.unit = UNIT_US, .declared = true};
        put_file("trace", trial % 3 ? text : spoil(text, &random));
        ck_assert_msg(fuzz_trace_reads_alike("trace", spec), "%s", get_file("trace"));
    }
}

/* So many bytes are shared among threads. */
TEST_EACH(long_files_are_read_or_refused_alike, 2)
{
    Random random = 1;
    const char *path = "trace";
    char *rows = rows_of(_i ? 4 : 0, 100000, &random);
    Trace trace;
    put_file(path, rows);
    OK(trace_read(&pool, &path, 1, &(TraceSpec){0}, &diag, &trace));
    ck_assert(trace.count == 100000 && fuzz_trace_reads_alike(path, (TraceSpec){0}));
    put_file(path, text_of("%s# a comment\n1,2\n1,2,3,4\n", rows));
    ck_assert(trace_read(&pool, &path, 1, &(TraceSpec){0}, &diag, &trace) == STATUS_INPUT);
    HOLDS(diag.message, "trace:100003: the record is cut short");
}

static const struct {
    const char *line;
    bool plain, numerals;
} lines[] = {
    {"7,7,0.5,97.723868660870167\n", true, true},
    {"7,hub,0.5,97.723868660870167\n", true},
    {"\"7\", hub,5e-1,97.723868660870167,x\n", true},
    {"07,hub,0.5,1\n", false},
    {"7,hub,2,1\n", false},
    {"7,hub,0.5,1ms\n", false},
    {"7,hub,0.5\n", false},
};

TEST_EACH(usual_rows_are_plain, COUNT_OF(lines))
{
    Trace trace = {.timebase.bare = true};
    TraceReader reader = {.trace = &trace, .origin.chosen = true};
    Table table = {.separator = ',', .evidence = DECIMAL_POINT};
    Layout layout = {.at = {0, 1, 2, 3, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
    uint32_t lp;
    TraceEvent event;
    PlainSyntax syntax;
    char line[2 * TEXT_PADDING] = {0};
    OK(names_intern(&pool, &trace.names, "hub", &lp));
    OK(names_intern(&pool, &trace.names, "7", &lp));
    ck_assert(plain_open(&reader, &table, &layout, &syntax));
    OK(plain_update(&pool, &table, &syntax));
    char *end = stpcpy(line, lines[_i].line);
    ck_assert_ptr_eq(plain_read(&syntax, line, &event, &(PlainExtras){0}),
                     lines[_i].plain ? end : NULL);
    if (lines[_i].plain)
        ck_assert(event.sent == 0.5 && event.time == 97.723868660870167 && event.source == 1 &&
                  event.target == lines[_i].numerals);
    const char *next;
    ck_assert_uint_eq(numerals_read(&syntax, line, end, &event, &next), lines[_i].numerals);
}
