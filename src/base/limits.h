/* The stated limits on input. docs/graphs.md lists them. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

#define LIMIT_LPS 100000000U
#define LIMIT_EDGES 2000000000U
#define LIMIT_EVENTS 2000000000U /* pending at once, or in one trace */
#define LIMIT_LINE_BYTES (64U << 20)
#define LIMIT_NAME_BYTES 4096U
#define LIMIT_RECORD_BYTES (64U << 10) /* of a row whose quoted fields span lines */
#define LIMIT_NESTING 100U
#define LIMIT_INFLATED_BYTES (64ULL << 30)
/* Real data shrinks 3 to 30 times under gzip. The ratio applies past LIMIT_LINE_BYTES. */
#define LIMIT_INFLATION_RATIO 250U
/* LPs that a header may declare beyond those that the file goes on to mention. */
#define LIMIT_UNMENTIONED_LPS 2000000U
/* Processors that a file may number beyond one for each LP. Each takes memory, idle or not. */
#define LIMIT_SPARE_PROCESSORS 65536U

#endif
