/* The ways of writing a day, and the Gregorian calendar. */
#pragma once

#include "files/read_options.h"

enum { MONTHS = 12 };

typedef struct {
    int year, month, day;
    bool open_order;       /* like 03/04/2026: `day` has the first number, and `month` the second */
    bool year_may_lead;    /* like 26/03/04 */
    bool year_often_leads; /* like 26-03-04, since hyphens are the mark of ISO 8601 */
    bool yearless;         /* like 3/14; `year` is then a leap year, so that every day exists */
    bool year_follows;     /* the time of day comes first */
    bool compact;          /* like 20260304 */
    bool could_be_number;  /* like 20260304 or 3/14 */
} WrittenDate;

/* Where dates without a year are put. Zero is a single year that is no leap year. */
typedef struct {
    bool leap;       /* their February has 29 days */
    int first_month; /* the months from this one on are in the year before the others; or 0 */
} Years;

/* Takes the date from the start of the text. It need not be a day that exists. */
bool calendar_scan(const char **text, WrittenDate *date);
DateOrder calendar_order_shown(const WrittenDate *date);
/* Puts an open order right. Fails if that matters and `order` does not say. */
bool calendar_settle(WrittenDate *date, DateOrder order);
/* Gives a year to a settled date that has none. */
void calendar_give_year(WrittenDate *date, Years years);
/* Fails if there is no such day. */
bool calendar_days_since_1970(const WrittenDate *date, int64_t *days);
