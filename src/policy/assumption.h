/* What is assumed about the durations, as the two kernels that follow from it. */
#pragma once

#include "guarantee/kernel.h"
#include "model/instance.h"

typedef enum { ASSUME_CV2, ASSUME_NBUE, ASSUME_SHAPES } AssumptionKind;

typedef struct {
    AssumptionKind kind;
    double cv2, nbue; /* the least bounds that follow; either may be INFINITY */
    bool continuous;  /* some given distribution has infinitely many values */
    Kernel paper, sharp;
} Assumption;

/* `kind` is ASSUME_CV2 or ASSUME_NBUE. The result owns no memory. */
Status assume_class(AssumptionKind kind, double parameter, Assumption *assumption, Error *err);
/* The paper's kernel for the largest CV^2, and as the sharp one the largest excess of any shape. */
Status assume_shapes(const Shape *shapes, size_t count, Assumption *assumption, Error *err);
Status assume_instance(const Instance *instance, Assumption *assumption, Error *err);
void assumption_free(Assumption *assumption);

/* The public name of a class's kernel. */
alp_kernel_kind assumption_kernel_kind(AssumptionKind kind, bool sharp);

/* Delta or delta, whichever was assumed. */
static inline double assumption_parameter(const Assumption *assumption) {
    return assumption->kind == ASSUME_NBUE ? assumption->nbue : assumption->cv2;
}
