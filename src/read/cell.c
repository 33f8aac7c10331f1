#include "read/cell.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
enum { LONGEST_NUMBER = 400 };

static size_t separator_length(const char *text, char mark) {
    static const char *const others[] = {
        " ", "'", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89", "\xe2\x80\x99"};
    if (*text == mark)
        return 1;
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (strncmp(text, others[i], strlen(others[i])) == 0)
            return strlen(others[i]);
    return 0;
}

/* Reads the cell with this decimal mark. The other mark may stand between groups of three digits.
 */
static bool read_with(const char *text, char decimal, double *value) {
    char plain[LONGEST_NUMBER + 1], group = decimal == '.' ? ',' : '.';
    if (strlen(text) > LONGEST_NUMBER)
        return false;
    size_t sign = *text == '-' || *text == '+', lead = strspn(text + sign, DIGITS),
           length = sign + lead;
    bool may_group = lead >= 1 && lead <= 3 && text[sign] != '0';
    memcpy(plain, text, length);
    text += length;
    for (size_t gap;
         may_group && (gap = separator_length(text, group)) > 0 && strspn(text + gap, DIGITS) == 3;
         text += gap + 3, length += 3)
        memcpy(plain + length, text + gap, 3);
    for (; *text; text++) {
        if (*text == group)
            return false;
        plain[length++] = (char)(*text == decimal ? '.' : *text);
    }
    plain[length] = '\0';
    return number_parse(plain, value);
}

DecimalMark cell_mark(const char *text) {
    double value;
    if (!strpbrk(text, ".,"))
        return MARK_UNKNOWN;
    bool point = read_with(text, '.', &value), comma = read_with(text, ',', &value);
    return point == comma ? MARK_UNKNOWN : point ? MARK_POINT : MARK_COMMA;
}

Status cell_number(const char *text, Notation notation, double *value, Error *err) {
    if (notation.mark != MARK_COMMA && number_parse(text, value))
        return ALP_OK;
    double with_comma;
    bool point = read_with(text, '.', value), comma = read_with(text, ',', &with_comma);
    if (point && comma && *value != with_comma) {
        bool settled = notation.stated || (notation.mark == MARK_COMMA && strchr(text, ','));
        if (!settled)
            return INVALID(err,
                           "'%.40s' is ambiguous: it could be %g or %g; say which with --decimal "
                           "comma or --decimal point, or drop the thousands separator",
                           text, with_comma, *value);
        point = notation.mark == MARK_POINT;
    }
    if (comma && !point)
        *value = with_comma;
    if (point || comma || number_parse_fraction(text, value))
        return ALP_OK;
    return *text ? INVALID(err, "'%.40s' is not a finite number", text)
                 : INVALID(err, "the cell is empty");
}

bool cell_is_failed_formula(const char *text) {
    size_t length = *text == '#' ? 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") : 0;
    return length > 3 &&
           (text[length] == '!' || text[length] == '?' || strncmp(text, "#N/A", 4) == 0);
}

/* Takes from `least` to `most` digits. */
static bool take_digits(const char **text, size_t least, size_t most, int *value) {
    size_t count = strspn(*text, DIGITS);
    if (count < least)
        return false;
    *value = 0;
    for (size_t i = 0; i < count && i < most; i++)
        *value = 10 * *value + *(*text)++ - '0';
    return true;
}

static bool take_one_of(const char **text, const char *set) {
    bool found = **text && strchr(set, **text);
    *text += found;
    return found;
}

/* :SS and any decimals, after the minutes. */
static bool take_seconds(const char **text, int *seconds, int32_t *nanoseconds) {
    if (!take_one_of(text, ":") || !take_digits(text, 2, 2, seconds))
        return false;
    if (take_one_of(text, ".,"))
        for (int32_t unit = 100000000; **text >= '0' && **text <= '9'; unit /= 10)
            *nanoseconds += unit * (*(*text)++ - '0');
    return true;
}

Status cell_duration(const char *text, Notation notation, double *value, bool *clock, Error *err) {
    if (!strchr(text, ':'))
        return cell_number(text, notation, value, err);
    const char *rest = text;
    int hours, minutes, seconds;
    int32_t nanoseconds = 0;
    bool start = take_digits(&rest, 1, 9, &hours) && take_one_of(&rest, ":") &&
                 take_digits(&rest, 2, 2, &minutes);
    if (start && !*rest)
        return INVALID(
            err, "'%.40s' is ambiguous: hours and minutes, or minutes and seconds? Write H:MM:SS",
            text);
    if (!start || !take_seconds(&rest, &seconds, &nanoseconds) || *rest || minutes > 59 ||
        seconds > 59)
        return INVALID(err, "'%.40s' is neither a number nor H:MM:SS", text);
    *value = ((3600.0 * hours + 60 * minutes + seconds) * 1e9 + nanoseconds) / 1e9;
    *clock = true;
    return ALP_OK;
}

bool cell_is_date(const char *text) {
    int part;
    if (!take_digits(&text, 1, 4, &part))
        return false;
    const char separator[] = {*text, '\0'};
    if (!take_one_of(&text, "-/.") || !take_digits(&text, 1, 2, &part))
        return false;
    return take_one_of(&text, separator) && take_digits(&text, 1, 4, &part);
}

static int days_in_month(int year, int month) {
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month == 2 ? 28 + leap : 30 + (month + month / 8) % 2;
}

static int64_t days_since_1970(int year, int month, int day) {
    int64_t before = year - 1,
            days = 365 * before + before / 4 - before / 100 + before / 400 - 719162;
    for (int m = 1; m < month; m++)
        days += days_in_month(year, m);
    return days + day - 1;
}

static bool take_zone(const char **text, Stamp *stamp) {
    take_one_of(text, " ");
    int sign = **text == '-' ? -1 : 1, hours, minutes = 0;
    stamp->zoned = **text != '\0';
    if (strcmp(*text, "UTC") == 0)
        *text += 3;
    if (take_one_of(text, "Zz") || !take_one_of(text, "+-"))
        return true;
    if (!take_digits(text, 2, 2, &hours))
        return false;
    take_one_of(text, ":");
    take_digits(text, 2, 2, &minutes);
    stamp->seconds -= (int64_t)sign * (3600 * hours + 60 * minutes);
    return hours < 24 && minutes < 60;
}

Status cell_stamp(const char *text, Stamp *stamp, Error *err) {
    const char *rest = text;
    int year, month, day, hours = 0, minutes = 0, seconds = 0;
    *stamp = (Stamp){0};
    if (!take_digits(&rest, 4, 4, &year))
        return INVALID(err,
                       "the date '%.40s' is ambiguous, as day and month could be swapped; write it "
                       "as YYYY-MM-DD",
                       text);
    bool valid = take_one_of(&rest, "-/.") && take_digits(&rest, 1, 2, &month) &&
                 take_one_of(&rest, "-/.") && take_digits(&rest, 1, 2, &day);
    if (valid && take_one_of(&rest, "Tt "))
        valid = take_digits(&rest, 1, 2, &hours) && take_one_of(&rest, ":") &&
                take_digits(&rest, 2, 2, &minutes) &&
                (*rest != ':' || take_seconds(&rest, &seconds, &stamp->nanoseconds)) &&
                take_zone(&rest, stamp);
    if (!valid || *rest || year < 1 || month < 1 || month > 12 || day < 1 ||
        day > days_in_month(year, month) || hours > 23 || minutes > 59 || seconds > 60)
        return INVALID(err, "'%.40s' is not a valid time stamp like 2026-03-04T05:06:07", text);
    stamp->seconds +=
        ((days_since_1970(year, month, day) * 24 + hours) * 60 + minutes) * 60 + seconds;
    return ALP_OK;
}
