/* Values as text, for people and for programs. */
#ifndef REPORT_RENDER_VALUE_H
#define REPORT_RENDER_VALUE_H

#include "report/report.h"

/* At least `digits` significant digits, and no exponent in the everyday range: "32,371", "18.14".
 */
NumberText value_figure(double number, int digits);

/* "5.5%" for 0.055. */
NumberText value_share(double share);

/* "45 ms", "12.3 s", "20 min" or "3.5 h". */
NumberText value_wall_time(double seconds);

/* Thirteen significant digits, several times faster than printf. The number must be finite. */
NumberText value_plain(double number);

enum { SHOWN_SIZE = 8192 };

/* What people see, with nothing in it that a terminal would obey. */
void value_show(Value value, char shown[static SHOWN_SIZE]);

/* Writes text into HTML or SVG, where it stays text. */
void value_write_markup(FILE *file, const char *text);

#endif
