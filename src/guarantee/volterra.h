/* The function u for which the integral of k(x - a) u(a) da from 0 to x is x. Every best density is
 * a multiple of it, cut off: see docs/mathematics.md. */
#pragma once

#include "guarantee/kernel.h"

/* u on [0, span], linear between the points of a grid. */
typedef struct {
    size_t cells;
    double span;
    double *far; /* k(1 - a) */
    double *u, *mass, *excess;
    Pool pool;
} Volterra;

typedef struct {
    double u;
    double mass;   /* the integral of u(a) so far */
    double excess; /* the integral of k(1 - a) u(a) so far */
} VolterraPoint;

/* The error falls with the square of the cells' width. */
Status volterra_solve(const Kernel *kernel, double span, size_t cells, Volterra *grid, Error *err);
void volterra_free(Volterra *grid);

VolterraPoint volterra_at(const Volterra *grid, double a);
/* The point up to which u has this mass, or the end of the grid. */
double volterra_where_mass_is(const Volterra *grid, double mass);
