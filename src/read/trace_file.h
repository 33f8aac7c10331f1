/* The Standard Workload Format of the Parallel Workloads Archive. */
#pragma once

#include "model/trace.h"
#include "read/source.h"

/* By its name, or by a first line of data that has 18 numbers. */
bool trace_recognise(const Source *source);

Status trace_read(const Source *source, TraceWeights weights, Instance *instance, Error *err);
