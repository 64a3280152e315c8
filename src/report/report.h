/* One result, ready to be rendered. Fields and keyed tables are for programs (JSON and CSV);
 * the headline, lines, titled tables and plots are for people (text and HTML).
 * A report starts as {.pool = ...}, and borrows whatever its tables and plots point at. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "base/names.h"
#include "base/number.h"
#include "base/times.h"

#include <stdio.h>

#include <stdio.h>

/* All but the last two are held as doubles, and NAN is "not known". They differ in how people
 * see them: 12.72, 1,024, 0.055 as 5.5%, and 1.3 as +1.30%. */
typedef enum { AS_REAL, AS_COUNT, AS_SHARE, AS_ERROR, AS_FLAG, AS_TEXT, AS_NAME } Form;

typedef struct {
    Form form;
    double number;
    const char *text; /* NULL is "not known" */
} Value;

typedef struct {
    const char *group; /* the object that holds it, or NULL; a group's fields are adjacent */
    const char *key;
    Value value;
} Field;

/* Without a label it is a break. */
typedef struct {
    const char *label, *text, *note;
} Line;

/* Without a key it is for people only, and without a heading for programs only. */
typedef struct {
    const char *key, *heading;
    Form form;
    const void *first; /* the first row's double or string; for AS_NAME, the Names */
    size_t stride;
    const char
        *group; /* the object that holds it in a row, or NULL; a group's columns are adjacent */
} Column;

/* A column from a member of an array of structures, and one from an array of its own. */
#define COLUMN(key, heading, form, rows, member)                                                   \
    ((Column){key, heading, form, &(rows)->member, sizeof *(rows)})
#define ARRAY_COLUMN(key, heading, form, values)                                                   \
    ((Column){key, heading, form, values, sizeof *(values)})

enum {
    MOST_COLUMNS = 40,
    MOST_SERIES = 8,
    MOST_FIELDS = 200,
    MOST_LINES = 64,
    MOST_PARTS = 16,
    MOST_CHOICES = 10,
    MOST_PLOTS = MOST_PARTS + 3 * MOST_CHOICES
};

typedef struct {
    const char *key, *title; /* either may be NULL, as in a column */
    size_t rows;
    Column column[MOST_COLUMNS]; /* up to the first that is {0} */
    const uint32_t *top;         /* if not NULL, people see only these rows */
    size_t top_count;
    bool top_only; /* and so do programs */
    const char *const
        *with_fields;    /* NULL-terminated keys of fields that CSV repeats in each row */
    size_t after_fields; /* if not 0, the first column that CSV has after those */
} Sheet;

/* A ring picks a point out, and has its label written beside it. What is only modelled is hollow.
 */
typedef enum {
    MARK_LINE,
    MARK_DASHES,
    MARK_DOTS,
    MARK_JOINED_DOTS,
    MARK_BARS,
    MARK_RING,
    MARK_MODELLED,
    MARK_MEASURED,
    MARK_ESTIMATED
} Mark;

typedef struct {
    const char *name;
    Mark mark;
    size_t count;
    const double *x, *y;
    const char *const *labels; /* for each point, or NULL; bars show them on the axis */
    const double *margin;      /* half of each point's interval, or NULL */
} Series;

typedef struct {
    const char *title, *caption, *x_label, *y_label;
    bool log_x, log_y;
    Series series[MOST_SERIES]; /* up to the first that is {0} */
    /* A picture with no axes is drawn by this, from `subject`, and has no series. */
    void (*draw)(FILE *file, const void *subject);
    const void *subject;
    const Timebase *x_time; /* if x is virtual time: ticks and tips then have units */
    bool ticks_at_points;   /* of x, in place of round numbers */
    size_t choice;          /* if not 0, it is shown only with that choice, counted from 1 */
} Plot;

/* One of the processor counts among which the reader of a page chooses. */
typedef struct {
    const char *label, *words;
    const char *command; /* that acts on it, or NULL */
    bool advised;
} Choice;

typedef struct Report {
    Pool *pool;
    bool failed; /* an addition ran out of memory, so that callers check only once */
    const char *title, *headline;
    const char *next; /* the command to type next, or NULL */
    Field field[MOST_FIELDS];
    Line line[MOST_LINES];
    Sheet *sheet[MOST_PARTS];
    Plot *plot[MOST_PLOTS];
    Choice choice[MOST_CHOICES];
    size_t fields, lines, sheets, plots, choices;
    size_t chosen;           /* when the page opens */
    const Diag *diag;        /* for its warnings */
    struct Report *children; /* if not NULL, JSON is an array of these */
    size_t child_count;
} Report;

/* Formats into the report's pool. Never NULL. */
const char *report_format(Report *report, const char *format, ...) PRINTF_LIKE(2, 3);

void report_field(Report *report, const char *group, const char *key, Value value);
void report_number(Report *report, const char *key, double number);
void report_flag(Report *report, const char *key, bool flag);
void report_text(Report *report, const char *key, const char *text);

/* A field for each column of the sheet's first row. */
void report_row_fields(Report *report, const char *group, const Sheet *sheet);

/* `note` may be NULL. The text is copied. */
void report_line(Report *report, const char *label, const char *note, const char *format, ...)
    PRINTF_LIKE(4, 5);
void report_break(Report *report);
void report_sheet(Report *report, const Sheet *sheet);
void report_plot(Report *report, const Plot *plot);

/* Replaces what people see of the report by what they would see of `words`. */
void report_reword(Report *report, const Report *words);

/* The value is "not known" if the report has no such field. */
Value report_find(const Report *report, const char *group, const char *key);

size_t sheet_columns(const Sheet *sheet);

/* How many rows people, or programs, see; and a cell among those. */
size_t sheet_rows(const Sheet *sheet, bool for_people);
Value sheet_cell(const Sheet *sheet, bool for_people, size_t row, size_t column);

#endif
