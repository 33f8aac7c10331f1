#include "files/values/date_survey.h"

enum { DAY_FIRST, MONTH_FIRST };
enum { FEBRUARY = 2, LEAP_DAY = 29, LONGEST_MONTH = 31, HALF_YEAR = MONTHS / 2 };

static void add_yearless(DateSurvey *survey, int first, int second) {
    const int month[2] = {[DAY_FIRST] = second, [MONTH_FIRST] = first};
    for (int order = DAY_FIRST; order <= MONTH_FIRST; order++) {
        if (!survey->yearless)
            survey->top_month[order] = month[order];
        if (month[order] <= MONTHS)
            survey->months[order] |= 1U << month[order];
    }
    survey->leap_day |=
        (first == FEBRUARY && second == LEAP_DAY) || (first == LEAP_DAY && second == FEBRUARY);
    survey->yearless++;
}

static void widen(DateRange *range, bool empty, int year, int month, int day) {
    int count = (year * MONTHS + month) * LONGEST_MONTH + day;
    if (empty || count < range->first)
        range->first = count;
    if (empty || count > range->last)
        range->last = count;
}

void date_survey_add(DateSurvey *survey, const WrittenDate *date) {
    if (date->yearless)
        add_yearless(survey, date->day, date->month);
    if (!date->year_may_lead) {
        survey->year_cannot_lead = true;
        return;
    }
    WrittenDate led = *date;
    int64_t days;
    survey->year_cannot_lead |=
        !calendar_settle(&led, DATES_YMD) || !calendar_days_since_1970(&led, &days);
    widen(&survey->year_first, !survey->short_years, led.year, led.month, led.day);
    widen(&survey->year_last, !survey->short_years, date->year, date->month, date->day);
    survey->short_years++;
}

void date_survey_merge(DateSurvey *survey, const DateSurvey *other) {
    for (int order = DAY_FIRST; order <= MONTH_FIRST; order++) {
        if (!survey->yearless)
            survey->top_month[order] = other->top_month[order];
        survey->months[order] |= other->months[order];
    }
    survey->leap_day |= other->leap_day;
    survey->yearless += other->yearless;
}

Years date_survey_years(const DateSurvey *survey, DateOrder order) {
    int way = order == DATES_MDY ? MONTH_FIRST : DAY_FIRST;
    Years years = {.leap = survey->leap_day};
    int previous = 0;
    for (int month = 1; month <= MONTHS; month++) {
        if (!(survey->months[way] & 1U << month))
            continue;
        if (previous && month - previous > HALF_YEAR && survey->top_month[way] >= month)
            years.first_month = month;
        previous = month;
    }
    return years;
}

bool date_survey_favours_year_first(const DateSurvey *survey) {
    return survey->short_years && !survey->year_cannot_lead &&
           survey->year_first.last - survey->year_first.first <
               survey->year_last.last - survey->year_last.first;
}
