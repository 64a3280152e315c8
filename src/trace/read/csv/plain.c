/* Whole numbers and short decimals are read in the buffer. Any other field is copied first. */
#include "trace/read/csv/plain.h"

#include "base/digits.h"
#include "trace/read/causes.h"
#include "trace/read/stamp.h"

#include <float.h>

enum { LONGEST_WORD = 256 };

bool plain_open(const TraceReader *reader, const Table *table, const Layout *layout,
                PlainSyntax *syntax)
{
    *syntax = (PlainSyntax){.reader = reader, .layout = layout, .separator = table->separator};
    memset(syntax->role, COLUMNS, sizeof syntax->role);
    for (int role = 0; role < COLUMNS; role++) {
        size_t column = layout->at[role];
        if (column == NO_COLUMN || (role == ID && layout->at[CAUSE] == NO_COLUMN))
            continue;
        if (column >= PLAIN_COLUMNS || syntax->role[column] != COLUMNS)
            return false;
        syntax->role[column] = (uint8_t)role;
        syntax->columns = column < syntax->columns ? syntax->columns : column + 1;
    }
    return !reader->sought;
}

/* The table stays in proportion to the names, and larger numbers are looked up like words. */
static Status note_number(Pool *pool, uint32_t lp, PlainSyntax *syntax)
{
    enum { FREE_NUMBERS = 1 << 16, NUMBERS_A_NAME = 16 };
    const Names *names = &syntax->reader->trace->names;
    const char *name = names_get(names, lp);
    const char *end = name;
    size_t number = 0;
    for (; is_digit(*end); end++)
        number = 10 * number + (size_t)(*end - '0');
    if (*end || !digits_are_numeral(name, (size_t)(end - name)) ||
        number > FREE_NUMBERS + NUMBERS_A_NAME * (size_t)names->count)
        return STATUS_OK;
    size_t known = syntax->numbers;
    RESERVE(pool, syntax->numbered, syntax->numbers, number + 1);
    while (known < syntax->numbers)
        syntax->numbered[known++] = NONE;
    syntax->numbered[number] = lp;
    return STATUS_OK;
}

Status plain_update(Pool *pool, const Table *table, PlainSyntax *syntax)
{
    const TraceReader *reader = syntax->reader;
    Decimal mark = table->dialect.decimal ? table->dialect.decimal : table->evidence;
    syntax->fractions = mark == DECIMAL_POINT;
    syntax->verbatim = stamp_is_verbatim(reader, syntax->layout->unit[SENT]) &&
                       stamp_is_verbatim(reader, syntax->layout->unit[RECEIVED]);
    while (syntax->names_seen < reader->trace->names.count)
        TRY(note_number(pool, syntax->names_seen++, syntax));
    return STATUS_OK;
}

static inline bool ends_field(const PlainSyntax *syntax, char c)
{
    return c == syntax->separator || c == '\n' || (c == '\t' && syntax->separator == ROW_BLANKS);
}

/* Copies a field that has no blank, and nothing that may start a comment or group fields. It may be
 * in quotes. Each scan_ function returns the end of its field, or NULL. */
static const char *scan_word(const PlainSyntax *syntax, const char *at, char word[LONGEST_WORD])
{
    static const bool special[256] = {['"'] = 1, ['\''] = 1, ['#'] = 1, ['%'] = 1, ['{'] = 1};
    while (*at == ' ' || (*at == '\t' && syntax->separator == ROW_BLANKS))
        at++;
    bool quoted = *at == '"';
    size_t length = 0;
    for (at += quoted; length + 1 < LONGEST_WORD && (unsigned char)*at > ' ' &&
                       *at != syntax->separator && !special[(unsigned char)*at];)
        word[length++] = *at++;
    word[length] = '\0';
    if ((quoted && *at++ != '"') || (word[0] == '/' && word[1] == '/'))
        return NULL;
    return ends_field(syntax, *at) ? at : NULL;
}

static const char *scan_name(const PlainSyntax *syntax, const char *at, uint32_t *lp)
{
    char word[LONGEST_WORD];
    at = scan_word(syntax, at, word);
    bool none = !*word || strcmp(word, "-1") == 0;
    *lp = none ? NONE : names_find(&syntax->reader->trace->names, word);
    return none || *lp != NONE ? at : NULL;
}

static inline const char *scan_lp(const PlainSyntax *syntax, const char *at, uint32_t *lp)
{
    uint64_t number = 0;
    const char *end = digits_scan(at, &number);
    if (!digits_are_numeral(at, (size_t)(end - at)) || !ends_field(syntax, *end) ||
        number >= syntax->numbers)
        return scan_name(syntax, at, lp);
    *lp = syntax->numbered[number];
    return *lp != NONE ? end : scan_name(syntax, at, lp);
}

/* For a number that starts and ends with a digit, and so has no sign and no unit. */
static const char *scan_amount(const PlainSyntax *syntax, const char *at, char word[LONGEST_WORD],
                               double *value)
{
    at = scan_word(syntax, at, word);
    bool fits = is_digit(*word) && (syntax->fractions || number_is_integer(word)) &&
                is_digit(word[strlen(word) - 1]);
    return fits && number_parse(word, value) && *value <= FLT_MAX ? at : NULL;
}

static inline const char *scan_short(const PlainSyntax *syntax, const char *at, double *value)
{
    const char *end = digits_scan_real(at, value);
    return end && ends_field(syntax, *end) && *value < 0x1p53 &&
                   (syntax->fractions || !memchr(at, '.', (size_t)(end - at)))
               ? end
               : NULL;
}

static const char *scan_stamp(const PlainSyntax *syntax, const char *at, int role, double *value)
{
    char word[LONGEST_WORD];
    Time time = {.unit = syntax->layout->unit[role]};
    at = scan_amount(syntax, at, word, &time.value);
    return at && stamp_convert(syntax->reader, word, time, value) ? at : NULL;
}

static inline const char *scan_time(const PlainSyntax *syntax, const char *at, int role,
                                    double *value)
{
    const char *end = syntax->verbatim ? scan_short(syntax, at, value) : NULL;
    return end ? end : scan_stamp(syntax, at, role, value);
}

static const char *scan_cost(const PlainSyntax *syntax, const char *at, float *seconds)
{
    char word[LONGEST_WORD];
    Time cost = {.unit = syntax->layout->unit[COST]};
    const char *end = scan_short(syntax, at, &cost.value);
    end = end ? end : scan_amount(syntax, at, word, &cost.value);
    if (!end || !(cost.unit || syntax->reader->bare_costs))
        return NULL;
    *seconds = cost_in_seconds(cost);
    return end;
}

static const char *scan_key(const PlainSyntax *syntax, const char *at, uint64_t *key)
{
    char word[LONGEST_WORD];
    *key = 0;
    const char *end = digits_scan(at, key);
    if (end > at && end - at <= CAUSES_DIGITS && ends_field(syntax, *end))
        return end;
    at = scan_word(syntax, at, word);
    return at && causes_key(word, key) ? at : NULL;
}

static inline const char *scan_field(const PlainSyntax *syntax, const char *at, int role,
                                     TraceEvent *event, PlainExtras *extras)
{
    char word[LONGEST_WORD];
    if (role == SOURCE || role == TARGET)
        return scan_lp(syntax, at, role == SOURCE ? &event->source : &event->target);
    if (role == SENT || role == RECEIVED)
        return scan_time(syntax, at, role, role == SENT ? &event->sent : &event->time);
    if (role == COST)
        return scan_cost(syntax, at, &extras->cost);
    if (role == COLUMNS)
        return scan_word(syntax, at, word);
    at = scan_key(syntax, at, role == ID ? &extras->id : &extras->cause);
    return role == ID && extras->id == CAUSES_NO_KEY ? NULL : at;
}

const char *plain_read(const PlainSyntax *syntax, const char *line, TraceEvent *event,
                       PlainExtras *extras)
{
    const char *at = line;
    for (size_t column = 0;; column++, at++) {
        at = scan_field(syntax, at, column < syntax->columns ? syntax->role[column] : COLUMNS,
                        event, extras);
        if (!at)
            return NULL;
        if (*at == '\n')
            return column + 1 >= syntax->columns && event->target != NONE &&
                           event->sent <= event->time
                       ? at + 1
                       : NULL;
    }
}
