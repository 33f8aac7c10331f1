#include "theorem/floors.h"

#include <float.h>

/* Every class that is given by Delta or delta has the fixed durations. Given distributions are
 * taken to have them only if they are all fixed. */
static bool has_fixed_durations(const Assumption *durations) {
    return durations->kind != ASSUME_SHAPES || durations->cv2 == 0;
}

/* Our floor. Its jobs last 1 + Delta times their mean with probability 1 / (1 + Delta), and
 * almost no time otherwise. Only a class that is given by Delta is sure to have them. */
static double two_point_floor(double cv2, bool deterministic) {
    double floor = deterministic ? 2 + cv2 + sqrt(1 + cv2) * sqrt(2 + cv2) : 2.5 + 2 * cv2;
    return isinf(cv2) ? floor : fmin(floor, DBL_MAX); /* an overflow must not raise a floor */
}

Floor floor_of(const Assumption *durations, Setting setting, bool deterministic) {
    Floor floor = {.setting = setting, .deterministic = deterministic, .ratio = NAN};
    if (!has_fixed_durations(durations) || setting == SETTING_IDENTICAL)
        return floor;
    if (setting == SETTING_SINGLE) {
        floor.ratio = deterministic ? 2 : M_E / (M_E - 1);
        floor.by = deterministic ? "Hoogeveen and Vestjens" : "Stougie and Vestjens";
        return floor;
    }
    floor.ratio = 4;
    floor.by = "Correa and Queyranne; Borst and Kashaev";
    double spread = two_point_floor(durations->cv2, deterministic);
    if (setting == SETTING_UNRELATED && durations->kind == ASSUME_CV2 && spread > floor.ratio) {
        floor.ratio = spread;
        floor.by = BY_US;
    }
    return floor;
}
