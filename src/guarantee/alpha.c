#include "guarantee/alpha.h"

#include "base/roots.h"

#include <math.h>

Constants alpha_constants(const Kernel *kernel, double alpha) {
    double d = 1 + (alpha + kernel_at(kernel, 1 - alpha));
    return (Constants){fmax(1 + 1 / alpha, d), d};
}

double alpha_guarantee(const Kernel *kernel, double alpha) {
    return constants_single(alpha_constants(kernel, alpha));
}

/* For the paper's NBUE kernel, this is its cubic over a positive factor. */
static double imbalance(double alpha, const void *kernel) {
    return alpha + kernel_at(kernel, 1 - alpha) - 1 / alpha;
}

Status alpha_best(const Kernel *kernel, double *alpha, double *guarantee, Error *err) {
    if (kernel->form == KERNEL_LINEAR) {
        double g = kernel->parameter;
        double reciprocal = (1 - g + sqrt(g * (g + 2) + 5)) / 2;
        *alpha = 1 / reciprocal;
        *guarantee = 1 + reciprocal;
        return ALP_OK;
    }
    TRY(find_root(imbalance, kernel, 0.5, 1, alpha, err));
    *guarantee = alpha_guarantee(kernel, *alpha);
    return ALP_OK;
}
