/* What a whole column of dates says of the year, where each date leaves it open. */
#pragma once

#include "files/values/calendar.h"

/* The lowest and the highest of some dates, as counts that rise with the date. */
typedef struct {
    int first, last;
} DateRange;

/* Start from zero. An array of two is for the day first, and for the month first. */
typedef struct {
    /* Dates like 3/14. */
    size_t yearless;
    unsigned months[2]; /* a bit for each month */
    int top_month[2];   /* that of the first row */
    bool leap_day;
    /* Dates like 26/03/04. */
    size_t short_years;
    bool year_cannot_lead; /* that would make some date impossible */
    DateRange year_first, year_last;
} DateSurvey;

void date_survey_add(DateSurvey *survey, const WrittenDate *date);
/* Adds the dates without a year from another column. */
void date_survey_merge(DateSurvey *survey, const DateSurvey *other);

/* The years for dates that have none. They cross New Year if they begin late in the year, and no
 * date lies in the half year before that. */
Years date_survey_years(const DateSurvey *survey, DateOrder order);
/* Whether the dates would lie closer together if the year came first. */
bool date_survey_favours_year_first(const DateSurvey *survey);
