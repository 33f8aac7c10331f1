#include "guarantee/kernel.h"

#include <math.h>
#include <string.h>

/* Beyond this delta, a chord is within 1e-12 of either NBUE kernel, and has closed forms. */
static const double NEARLY_LINEAR = 1e6;
static const size_t TABLE_BYTES = (KERNEL_CELLS + 1) * sizeof(double);

double kernel_slope(double cv2) {
    return cv2 <= 1 ? 1 - sqrt(cv2) / 2 : 1 / (1 + cv2);
}

Status kernel_check(alp_kernel_kind kind, double parameter, Error *err) {
    switch (kind) {
    case ALP_KERNEL_CV2:
    case ALP_KERNEL_CV2_SHARP:
        return parameter >= 0 ? ALP_OK
                              : INVALID(err,
                                        "Δ bounds a squared coefficient of variation, so it must "
                                        "be at least 0, not %g",
                                        parameter);
    case ALP_KERNEL_NBUE:
    case ALP_KERNEL_NBUE_SHARP:
        return parameter >= 1
                   ? ALP_OK
                   : INVALID(err, "δ must be at least 1, not %g: no duration is δ-NBUE for less",
                             parameter);
    }
    return INVALID(err, "unknown kind of kernel %d", (int)kind);
}

Kernel kernel_of_class(alp_kernel_kind kind, double parameter) {
    if (kind == ALP_KERNEL_CV2_SHARP && parameter > 0 && parameter < 1)
        return (Kernel){KERNEL_SCARF, parameter, NULL};
    if (kind == ALP_KERNEL_CV2 || kind == ALP_KERNEL_CV2_SHARP)
        return (Kernel){KERNEL_LINEAR, kernel_slope(parameter), NULL};
    bool sharp = kind == ALP_KERNEL_NBUE_SHARP;
    if (parameter > NEARLY_LINEAR)
        return (Kernel){KERNEL_LINEAR, sharp ? -expm1(-1 / parameter) : 1 / (1 + parameter), NULL};
    return (Kernel){sharp ? KERNEL_EXPONENTIAL : KERNEL_HYPERBOLIC, parameter, NULL};
}

Status kernel_new_table(Kernel *kernel, Error *err) {
    *kernel = (Kernel){KERNEL_TABLE, 0, calloc(1, TABLE_BYTES)};
    return kernel->table ? ALP_OK : NO_MEMORY(err);
}

Status kernel_copy(const Kernel *kernel, Kernel *copy, Error *err) {
    *copy = *kernel;
    if (!kernel->table)
        return ALP_OK;
    TRY(kernel_new_table(copy, err));
    memcpy(copy->table, kernel->table, TABLE_BYTES);
    return ALP_OK;
}

void kernel_free(Kernel *kernel) {
    free(kernel->table);
    kernel->table = NULL;
}

double kernel_at(const Kernel *kernel, double beta) {
    double p = kernel->parameter;
    switch (kernel->form) {
    case KERNEL_LINEAR:
        return 1 - p * beta;
    case KERNEL_HYPERBOLIC:
        return p / (p + beta);
    case KERNEL_SCARF:
        return 2 * beta <= 1 + p ? 1 - beta / (1 + p)
                                 : (sqrt(p + (1 - beta) * (1 - beta)) + 1 - beta) / 2;
    case KERNEL_EXPONENTIAL:
        return exp(-beta / p);
    case KERNEL_TABLE:
        break;
    }
    double position = beta * KERNEL_CELLS;
    size_t cell = position < KERNEL_CELLS ? (size_t)position : KERNEL_CELLS - 1;
    return kernel->table[cell] +
           (position - (double)cell) * (kernel->table[cell + 1] - kernel->table[cell]);
}

double kernel_steepness(const Kernel *kernel) {
    switch (kernel->form) {
    case KERNEL_LINEAR:
        return kernel->parameter;
    case KERNEL_SCARF:
        return 1 / (1 + kernel->parameter);
    case KERNEL_TABLE:
        return (1 - kernel->table[1]) * KERNEL_CELLS;
    default:
        return 1 / kernel->parameter;
    }
}

bool kernel_equal(const Kernel *a, const Kernel *b) {
    if (a->form != b->form || a->parameter != b->parameter)
        return false;
    for (size_t i = 0; a->table && i <= KERNEL_CELLS; i++)
        if (a->table[i] != b->table[i])
            return false;
    return true;
}

void kernel_integrate(const Kernel *kernel, size_t cells, double *integral) {
    size_t parts = (KERNEL_CELLS + cells - 1) / cells;
    double points = (double)(cells * parts);
    double previous = 1;
    double sum = 0;
    integral[0] = 0;
    for (size_t i = 1; i <= cells * parts; i++) {
        double value = kernel_at(kernel, (double)i / points);
        sum += (previous + value) / 2;
        previous = value;
        if (i % parts == 0)
            integral[i / parts] = sum / points;
    }
}

double kernel_mean(const Kernel *kernel) {
    if (kernel->form == KERNEL_LINEAR)
        return 1 - kernel->parameter / 2;
    double integral[2];
    kernel_integrate(kernel, 1, integral);
    return integral[1];
}
