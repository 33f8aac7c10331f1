/* The Standard Workload Format of the Parallel Workloads Archive. */
#pragma once

#include "io/source.h"
#include "model/trace.h"

/* By its name, or by a first line of data that has 18 numbers. */
bool trace_recognise(const Source *source);

Status trace_read(const Source *source, TraceWeights weights, Instance *instance, Error *err);
