/* printf's %g for numbers of everyday sizes, many times faster and with the same text. */
#pragma once

#define DIGITS_FROM 1e-8
#define DIGITS_BELOW 1e15
enum { DIGITS_TEXT_SIZE = 40 };

/* Writes `value` as "%.*g" does in the C locale, with 15 to 17 significant digits. The size of the
 * value must be at least DIGITS_FROM, and below DIGITS_BELOW even when it is rounded. */
void digits_write(double value, int precision, char text[DIGITS_TEXT_SIZE]);
