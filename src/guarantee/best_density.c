#include "guarantee/best_density.h"

#include "base/dot.h"
#include "base/roots.h"
#include "guarantee/gamma.h"

#include <math.h>

enum { FIRST_CELLS = 64, LAST_CELLS = 16384, DRAWING_CELLS = 4000 };
static const double TOLERANCE = 2e-10;

/* The solution u of the Volterra equation, linear between the points of a grid. */
typedef struct {
    size_t cells;
    double *kernel, *u;
    double *mass;   /* the integral of u(a) */
    double *excess; /* the integral of k(1 - a) u(a) */
    Pool pool;
} Grid;

typedef struct {
    double u, mass, excess;
} Point;

static void grid_free(Grid *grid) {
    pool_free(&grid->pool);
}

/* The grid's functions at a fraction `t` of the way through a cell. */
static Point inside(const Grid *grid, size_t cell, double t) {
    double width = t / (double)grid->cells, u0 = grid->u[cell],
           u1 = u0 + t * (grid->u[cell + 1] - u0);
    double k0 = grid->kernel[grid->cells - cell],
           k1 = k0 + t * (grid->kernel[grid->cells - cell - 1] - k0);
    return (Point){u1, grid->mass[cell] + width * (u0 + u1) / 2,
                   grid->excess[cell] + width * (k0 * (2 * u0 + u1) + k1 * (u0 + 2 * u1)) / 6};
}

static Point point_at(const Grid *grid, double a) {
    double position = a * (double)grid->cells;
    size_t cell = a < 1 ? (size_t)position : grid->cells - 1;
    return inside(grid, cell, position - (double)cell);
}

/* Steps through u(x) = 1 + integral of -k'(x - a) u(a) da. */
static Status grid_solve(const Kernel *kernel, size_t cells, Grid *grid, Error *err) {
    grid->cells = cells;
    double *k = grid->kernel = POOL_NEW(&grid->pool, double, cells + 1);
    double *u = grid->u = POOL_NEW(&grid->pool, double, cells + 1);
    double *weight = POOL_NEW(&grid->pool, double, cells + 1);
    grid->mass = POOL_NEW(&grid->pool, double, cells + 1);
    grid->excess = POOL_NEW(&grid->pool, double, cells + 1);
    TRY(pool_check(&grid->pool, err));
    for (size_t i = 0; i <= cells; i++)
        k[i] = kernel_at(kernel, (double)i / (double)cells);
    for (size_t i = 1; i < cells; i++)
        weight[i] = (k[i - 1] - k[i + 1]) / 2;
    u[0] = 1;
    for (size_t i = 1; i <= cells; i++) {
        double known = (k[i - 1] - k[i]) / 2 + dot_reversed(weight + 1, u + i - 1, i - 1);
        u[i] = (1 + known) / (1 - (k[0] - k[1]) / 2);
        Point end = inside(grid, i - 1, 1);
        grid->mass[i] = end.mass;
        grid->excess[i] = end.excess;
    }
    return ALP_OK;
}

static double where_mass_is(const Grid *grid, double mass) {
    size_t low = 0, high = grid->cells;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(grid->mass[middle] <= mass ? &low : &high) = middle;
    }
    double cells = (double)grid->cells, rest = (mass - grid->mass[low]) * cells, u = grid->u[low];
    double t = 2 * rest / (u + sqrt(u * u + 2 * (grid->u[high] - u) * rest));
    return fmin(1, ((double)low + t) / cells);
}

/* The density whose tail per unit of x peaks at gamma: its tangent there reaches 1 at 1. */
static BestDensity touching_at(const Grid *grid, double gamma) {
    Point at = point_at(grid, gamma);
    double mass = at.mass + at.u * (1 - gamma);
    return (BestDensity){1 + 1 / mass, where_mass_is(grid, mass), gamma};
}

/* B f(gamma) - c. */
static double imbalance(double gamma, const void *grid) {
    BestDensity density = touching_at(grid, gamma);
    double scale = density.guarantee - 1;
    return (1 + scale * point_at(grid, density.theta).excess) * scale * point_at(grid, gamma).u -
           density.guarantee;
}

static Status solve_on_grid(const Kernel *kernel, size_t cells, BestDensity *best, Error *err) {
    AUTO(grid_free) Grid grid = {0};
    TRY(grid_solve(kernel, cells, &grid, err));
    double gamma;
    TRY(find_root(imbalance, &grid, 0, 1, &gamma, err));
    *best = touching_at(&grid, gamma);
    return ALP_OK;
}

Status best_density(const Kernel *kernel, BestDensity *best, Error *err) {
    if (kernel->form == KERNEL_LINEAR)
        return gamma_solve(kernel->parameter, best, err);
    /* A table can have kinks that two coarse grids miss in the same way. */
    size_t cells = kernel->form == KERNEL_TABLE ? 16 * FIRST_CELLS : FIRST_CELLS;
    BestDensity coarse, fine;
    TRY(solve_on_grid(kernel, cells, &fine, err));
    double error = HUGE_VAL;
    best->guarantee = HUGE_VAL;
    while (error > TOLERANCE && cells < LAST_CELLS) {
        coarse = fine;
        cells *= 2;
        TRY(solve_on_grid(kernel, cells, &fine, err));
        /* Richardson: the error falls with the square of the cell width. */
        double guarantee = (4 * fine.guarantee - coarse.guarantee) / 3;
        error = fabs(guarantee - best->guarantee);
        *best = (BestDensity){guarantee, fmin(1, (4 * fine.theta - coarse.theta) / 3), fine.gamma};
    }
    best->guarantee = fmin(2, best->guarantee + error);
    return ALP_OK;
}

Status best_density_heights(const Kernel *kernel, const BestDensity *best, size_t count,
                            double *heights, Error *err) {
    AUTO(grid_free) Grid grid = {0};
    if (kernel->form != KERNEL_LINEAR)
        TRY(grid_solve(kernel, DRAWING_CELLS, &grid, err));
    for (size_t i = 0; i < count; i++) {
        double a = ((double)i + 0.5) / (double)count;
        double u = grid.cells ? point_at(&grid, a).u : exp(kernel->parameter * a);
        heights[i] = a <= best->theta ? (best->guarantee - 1) * u : 0;
    }
    return ALP_OK;
}
