#pragma once

#include "simulate/study.h"

/* Appends a line for each reason not to take the study's estimates at face value. */
Status study_warnings(const Study *study, Bytes *lines, Error *err);
