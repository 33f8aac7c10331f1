#include "policy/assumption.h"

#include <math.h>

alp_kernel_kind assumption_kernel_kind(AssumptionKind kind, bool sharp) {
    if (kind == ASSUME_NBUE)
        return sharp ? ALP_KERNEL_NBUE_SHARP : ALP_KERNEL_NBUE;
    return sharp ? ALP_KERNEL_CV2_SHARP : ALP_KERNEL_CV2;
}

Status assume_class(AssumptionKind kind, double parameter, Assumption *assumption, Error *err) {
    TRY(kernel_check(assumption_kernel_kind(kind, false), parameter, err));
    *assumption = (Assumption){
        .kind = kind,
        .cv2 = kind == ASSUME_NBUE ? 2 * parameter - 1 : parameter,
        .nbue = kind == ASSUME_NBUE ? parameter
                : parameter == 0    ? 1
                                    : HUGE_VAL,
        .paper = kernel_of_class(assumption_kernel_kind(kind, false), parameter),
        .sharp = kernel_of_class(assumption_kernel_kind(kind, true), parameter),
    };
    return ALP_OK;
}

typedef struct {
    double start, slope;
} Line;

static double line_at(Line line, size_t point) {
    return line.start - line.slope * (double)point / KERNEL_CELLS;
}

/* A Li Chao tree on the table's points: each point keeps the line that is highest there, and
 * hands the other to the one side on which it can still win. */
static void offer_line(Line *tree, Line line) {
    for (size_t low = 0, high = KERNEL_CELLS + 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (line_at(line, middle) > line_at(tree[middle], middle)) {
            Line loser = tree[middle];
            tree[middle] = line;
            line = loser;
        }
        if (line.slope > tree[middle].slope)
            high = middle;
        else
            low = middle + 1;
    }
}

static double highest_line(const Line *tree, size_t point) {
    double highest = 0;
    for (size_t low = 0, high = KERNEL_CELLS + 1; low < high;) {
        size_t middle = (low + high) / 2;
        highest = fmax(highest, line_at(tree[middle], point));
        if (point <= middle)
            high = middle;
        else
            low = middle + 1;
    }
    return highest;
}

/* A list's excess is the highest of the lines E[X - beta; X >= v], over its values v. */
static void offer_values(Line *tree, const Shape *shape) {
    double sum = 0;
    double count = (double)shape->count;
    for (size_t i = shape->count; i--;) {
        sum += shape->values[i];
        if (i == 0 ||
            (shape->values[i - 1] < shape->values[i] && shape->values[i - 1] * shape->scale < 1))
            offer_line(tree, (Line){sum * shape->scale / count, (count - (double)i) / count});
    }
}

/* `widest` has the shape with the largest CV^2 in each family, whose excess is the largest too. */
static Status tabulate(const Shape *shapes, size_t count, const Shape *const *widest,
                       Kernel *kernel, Error *err) {
    AUTO(pool_free) Pool pool = {0};
    Line *tree = POOL_NEW(&pool, Line, KERNEL_CELLS + 1);
    TRY(pool_check(&pool, err));
    TRY(kernel_new_table(kernel, err));
    for (size_t s = 0; s < count; s++)
        if (shapes[s].family == FAMILY_VALUES)
            offer_values(tree, &shapes[s]);
    kernel->table[0] = 1;
    for (size_t i = 1; i <= KERNEL_CELLS; i++) {
        double beta = (double)i / KERNEL_CELLS;
        double excess = widest[FAMILY_VALUES] ? highest_line(tree, i) : 0;
        for (size_t family = 0; family < FAMILY_COUNT; family++)
            if (widest[family] && family != FAMILY_VALUES)
                excess = fmax(excess, shape_excess(widest[family], beta));
        kernel->table[i] = fmin(kernel->table[i - 1], fmax(excess, 1 - beta));
    }
    return ALP_OK;
}

Status assume_shapes(const Shape *shapes, size_t count, Assumption *assumption, Error *err) {
    const Shape *widest[FAMILY_COUNT] = {0};
    double cv2 = 0;
    double nbue = 1;
    unsigned random_families = 0;
    bool continuous = false;
    for (const Shape *shape = shapes; shape < shapes + count; shape++) {
        if (!widest[shape->family] || shape->cv2 > widest[shape->family]->cv2)
            widest[shape->family] = shape;
        if (shape->family != FAMILY_FIXED)
            random_families |= 1U << shape->family;
        cv2 = fmax(cv2, shape->cv2);
        nbue = fmax(nbue, shape_nbue(shape));
        continuous |= !shape_outcome_count(shape);
    }
    *assumption = (Assumption){.kind = ASSUME_SHAPES,
                               .cv2 = cv2,
                               .nbue = nbue,
                               .continuous = continuous,
                               .paper = kernel_of_class(ALP_KERNEL_CV2, cv2)};
    if (!random_families || random_families == 1U << FAMILY_TWO_POINT)
        assumption->sharp = (Kernel){KERNEL_LINEAR, 1 / (1 + cv2), NULL};
    else if (random_families == 1U << FAMILY_EXPONENTIAL)
        assumption->sharp = (Kernel){KERNEL_EXPONENTIAL, 1, NULL};
    else
        return tabulate(shapes, count, widest, &assumption->sharp, err);
    return ALP_OK;
}

Status assume_instance(const Instance *instance, Assumption *assumption, Error *err) {
    return assume_shapes(instance->shapes.at, instance->shapes.count, assumption, err);
}

void assumption_free(Assumption *assumption) {
    kernel_free(&assumption->sharp);
}
