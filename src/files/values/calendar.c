#include "files/values/calendar.h"

#include "files/values/scan.h"

enum {
    CENTURY = 100,
    /* For dates without a year. Neither comes after a leap year. */
    LEAP_YEAR = 2004,
    COMMON_YEAR = 2003,
    DAYS_BEFORE_1970 = 719162
};

/* As POSIX has it: 69 to 99 are in the 1900s. */
static int full_year(int two_digits) {
    return two_digits + (two_digits >= 69 ? 1900 : 2000);
}

static bool scan_year(const char **text, int *year) {
    size_t digits = text_digits(*text);
    if ((digits != 2 && digits != 4) || !scan_digits(text, digits, digits, year))
        return false;
    if (digits == 2)
        *year = full_year(*year);
    return true;
}

static void scan_separator(const char **text) {
    (void)scan_one_of(text, "-/.,");
    scan_blanks(text);
}

static bool scan_month_name(const char **text, int *month) {
    static const char *const names[MONTHS] = {"jan|january", "feb|february", "mar|march",
                                              "apr|april",   "may",          "jun|june",
                                              "jul|july",    "aug|august",   "sep|sept|september",
                                              "oct|october", "nov|november", "dec|december"};
    const char *rest = *text;
    Word name = scan_letters(&rest);
    for (int m = 0; *name.text && m < MONTHS; m++)
        if (text_among(name.text, names[m])) {
            *month = m + 1;
            *text = rest;
            return true;
        }
    return false;
}

static void scan_weekday(const char **text) {
    const char *rest = *text;
    if (!text_among(scan_letters(&rest).text,
                    "mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|friday|saturday|"
                    "sunday"))
        return;
    scan_separator(&rest);
    *text = rest;
}

static bool scan_day(const char **text, int *day) {
    if (!scan_digits(text, 1, 2, day))
        return false;
    (void)(scan_text(text, "st") || scan_text(text, "nd") || scan_text(text, "rd") ||
           scan_text(text, "th"));
    return true;
}

/* 2026-03-04, 2026/3/4, 2026-Mar-04 and 2026年3月4日. */
static bool scan_year_first(const char **text, WrittenDate *date) {
    if (!scan_digits(text, 4, 4, &date->year))
        return false;
    if (!scan_one_of(text, "-/.") && !scan_text(text, "年"))
        return false;
    if (!scan_digits(text, 1, 2, &date->month) && !scan_month_name(text, &date->month))
        return false;
    if (!scan_one_of(text, "-/.") && !scan_text(text, "月"))
        return false;
    if (!scan_digits(text, 1, 2, &date->day))
        return false;
    (void)scan_text(text, "日");
    return true;
}

/* 20260304, perhaps before a time. */
static bool scan_compact(const char **text, WrittenDate *date) {
    date->compact = true;
    if (!scan_digits(text, 4, 4, &date->year) || !scan_digits(text, 2, 2, &date->month) ||
        !scan_digits(text, 2, 2, &date->day))
        return false;
    date->could_be_number = !strpbrk(*text, "Tt:");
    return true;
}

/* 04.03.2026, 3/4/26 and 3/4. */
static bool scan_year_last(const char **text, WrittenDate *date) {
    date->open_order = true;
    bool two_digits_first = text_digits(*text) == 2;
    if (!scan_digits(text, 1, 2, &date->day))
        return false;
    const char separator[] = {**text, '\0'};
    if (!scan_one_of(text, "-/.") || !scan_digits(text, 1, 2, &date->month))
        return false;
    if (!**text && *separator == '/') {
        date->year = LEAP_YEAR;
        date->yearless = true;
        date->could_be_number = true;
        return true;
    }
    if (!scan_one_of(text, separator))
        return false;
    date->year_often_leads = *separator == '-' && text_digits(*text) == 2;
    date->year_may_lead = date->year_often_leads || (two_digits_first && text_digits(*text) == 2);
    return scan_year(text, &date->year);
}

/* 4 Mar 2026 and 04-MAR-26. */
static bool scan_day_and_name(const char **text, WrittenDate *date) {
    if (!scan_day(text, &date->day))
        return false;
    scan_separator(text);
    if (!scan_month_name(text, &date->month))
        return false;
    scan_separator(text);
    return scan_year(text, &date->year);
}

/* March 4th, 2026, and the start of Mar 4 05:06:07 2026. */
static bool scan_name_and_day(const char **text, WrittenDate *date) {
    if (!scan_month_name(text, &date->month))
        return false;
    scan_separator(text);
    if (!scan_day(text, &date->day))
        return false;
    scan_separator(text);
    date->year_follows = (*text)[text_digits(*text)] == ':';
    return date->year_follows || scan_year(text, &date->year);
}

bool calendar_scan(const char **text, WrittenDate *date) {
    static bool (*const forms[])(const char **, WrittenDate *) = {
        scan_year_first, scan_compact, scan_year_last, scan_day_and_name, scan_name_and_day};
    const char *start = *text;
    if (text_is_letter(*start))
        scan_weekday(&start);
    for (size_t f = 0; f < COUNT_OF(forms); f++) {
        const char *rest = start;
        *date = (WrittenDate){0};
        if (forms[f](&rest, date)) {
            *text = rest;
            return true;
        }
    }
    return false;
}

DateOrder calendar_order_shown(const WrittenDate *date) {
    if (!date->open_order || date->year_often_leads ||
        (date->day > MONTHS) == (date->month > MONTHS))
        return DATES_UNKNOWN;
    return date->day > MONTHS ? DATES_DMY : DATES_MDY;
}

bool calendar_settle(WrittenDate *date, DateOrder order) {
    WrittenDate written = *date;
    if (!written.open_order || order == DATES_DMY)
        return true;
    if (order == DATES_MDY) {
        date->day = written.month;
        date->month = written.day;
        return true;
    }
    if (order == DATES_YMD && written.year_may_lead) {
        date->year = full_year(written.day);
        date->day = written.year % CENTURY;
        return true;
    }
    return written.day == written.month && !written.year_often_leads;
}

void calendar_give_year(WrittenDate *date, Years years) {
    if (!date->yearless)
        return;
    date->year = years.leap ? LEAP_YEAR : COMMON_YEAR;
    if (years.first_month && date->month >= years.first_month)
        date->year--;
}

static int days_in_month(int year, int month) {
    static const int days[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && leap);
}

bool calendar_days_since_1970(const WrittenDate *date, int64_t *days) {
    if (date->year < 1 || date->month < 1 || date->month > MONTHS || date->day < 1 ||
        date->day > days_in_month(date->year, date->month))
        return false;
    int64_t years = date->year - 1;
    *days = 365 * years + years / 4 - years / 100 + years / 400 - DAYS_BEFORE_1970;
    for (int month = 1; month < date->month; month++)
        *days += days_in_month(date->year, month);
    *days += date->day - 1;
    return true;
}
