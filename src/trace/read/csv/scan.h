/* Reading the plain rows of a trace ahead, on all cores. */
#ifndef TRACE_READ_CSV_SCAN_H
#define TRACE_READ_CSV_SCAN_H

#include "trace/read/csv/plain.h"

typedef struct CsvScan CsvScan;

/* It lives in the pool of the table's text, and borrows its arguments. */
Status csv_scan_open(TraceReader *reader, Table *table, const Layout *layout, CsvScan **scan);

/* Adds the events of the next lines, up to one that is not plain, which table_next then gets. */
Status csv_scan_take(CsvScan *scan);

#endif
