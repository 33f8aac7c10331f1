#include "python/extension/options.h"

#include "base/number.h"

PyObject *option(const Call *call, const char *name) {
    PyObject *value = PyDict_GetItemString(call->options, name);
    return value == Py_None ? NULL : value;
}

bool option_flag(const Call *call, const char *name) {
    return option(call, name) == Py_True;
}

static Status wrong_type(Call *call, const char *name, const char *wanted, PyObject *value,
                         Error *err) {
    PyErr_Clear();
    PyErr_Format(PyExc_TypeError, "%s must be %s, not %.60R", name, wanted, value);
    return call_raised(call, err);
}

static Status number_of_text(Call *call, PyObject *given, const char *name, double *value,
                             Error *err) {
    const char *text = "";
    TRY(text_of(call, given, name, &text, err));
    *value = HUGE_VAL;
    if (strcmp(text, "inf") == 0 || number_parse_fraction(text, value))
        return ALP_OK;
    return INVALID(err, "%s: '%.60s' is not a number", name, text);
}

Status option_number(Call *call, const char *name, double *value, Error *err) {
    PyObject *given = option(call, name);
    if (!given)
        return ALP_OK;
    if (PyUnicode_Check(given))
        return number_of_text(call, given, name, value, err);
    *value = PyFloat_AsDouble(given);
    if (!PyErr_Occurred())
        return isnan(*value) ? INVALID(err, "%s must be a number, not NaN", name) : ALP_OK;
    if (PyErr_ExceptionMatches(PyExc_TypeError))
        return wrong_type(call, name, "a number", given, err);
    if (!PyErr_ExceptionMatches(PyExc_OverflowError))
        return call_raised(call, err);
    PyErr_Clear();
    return INVALID(err, "%s is too large for a double", name);
}

Status option_cv2(Call *call, double *cv2, Error *err) {
    if (!option(call, "cv"))
        return option_number(call, "cv2", cv2, err);
    if (option(call, "cv2"))
        return INVALID(err, "cv and cv2 cannot be given together");
    double cv = 0;
    TRY(option_number(call, "cv", &cv, err));
    *cv2 = cv * cv;
    return cv < 0 ? INVALID(err, "cv must be at least 0, not %g", cv) : ALP_OK;
}

/* Returns false if the number is negative, too large or not whole. */
static bool whole_of(PyObject *number, uint64_t *value) {
    if (PyFloat_Check(number)) {
        double real = PyFloat_AsDouble(number);
        bool exact = real >= 0 && real <= 0x1p53 && real == floor(real);
        *value = exact ? (uint64_t)real : 0;
        return exact;
    }
    *value = PyLong_AsUnsignedLongLong(number);
    bool fits = !PyErr_Occurred();
    PyErr_Clear();
    return fits;
}

Status option_whole(Call *call, const char *name, uint64_t least, uint64_t most, uint64_t *value,
                    Error *err) {
    PyObject *given = option(call, name);
    if (!given)
        return ALP_OK;
    if (!PyFloat_Check(given) && !PyIndex_Check(given))
        return wrong_type(call, name, "a whole number", given, err);
    AUTO(drop) PyObject *number = PyFloat_Check(given) ? Py_NewRef(given) : PyNumber_Index(given);
    if (!number)
        return call_raised(call, err);
    if (whole_of(number, value) && *value >= least && *value <= most)
        return ALP_OK;
    PyErr_Format(PyExc_ValueError,
                 "%s must be a whole number from %llu to the limit of %llu, not %.60R", name,
                 (unsigned long long)least, (unsigned long long)most, number);
    return call_raised(call, err);
}

Status text_of(Call *call, PyObject *object, const char *name, const char **text, Error *err) {
    Py_ssize_t size = 0;
    if (PyUnicode_Check(object)) {
        *text = PyUnicode_AsUTF8AndSize(object, &size);
    } else if (PyBytes_Check(object)) {
        *text = PyBytes_AsString(object);
        size = PyBytes_Size(object);
    } else {
        return wrong_type(call, name, "text", object, err);
    }
    if (!*text)
        return call_raised(call, err);
    return strlen(*text) == (size_t)size ? ALP_OK : INVALID(err, "%s has a NUL character", name);
}

Status option_text(Call *call, const char *name, const char **text, Error *err) {
    PyObject *given = option(call, name);
    return given ? text_of(call, given, name, text, err) : ALP_OK;
}

Status option_choice_of(Call *call, const char *name, const char *const *words, size_t *index,
                        Error *err) {
    const char *text = NULL;
    TRY(option_text(call, name, &text, err));
    if (!text)
        return ALP_OK;
    Word known = {{0}};
    for (*index = 0; words[*index]; ++*index) {
        if (strcmp(text, words[*index]) == 0)
            return ALP_OK;
        known = word("%s%s%s", known.text, *index ? ", " : "", words[*index]);
    }
    return INVALID(err, "%s must be one of %s, not '%.60s'", name, known.text, text);
}

Status option_texts(Call *call, const char *name, const char *const **texts, size_t *count,
                    Error *err) {
    PyObject *given = option(call, name);
    if (!given)
        return ALP_OK;
    if (!PyTuple_Check(given))
        return wrong_type(call, name, "a tuple", given, err);
    *count = (size_t)PyTuple_Size(given);
    const char **list = POOL_NEW(&call->pool, const char *, *count);
    TRY(pool_check(&call->pool, err));
    for (size_t k = 0; k < *count; k++)
        TRY(text_of(call, PyTuple_GetItem(given, (Py_ssize_t)k), name, &list[k], err));
    *texts = list;
    return ALP_OK;
}

Status option_doubles(Call *call, const char *name, Doubles *values, Error *err) {
    PyObject *given = option(call, name);
    if (!given)
        return ALP_OK;
    if (!PyBytes_Check(given))
        return wrong_type(call, name, "bytes", given, err);
    size_t count = (size_t)PyBytes_Size(given) / sizeof(double);
    if (!count)
        return INVALID(err, "%s is empty", name);
    TRY(VECTOR_RESERVE(*values, values->count + count, err));
    memcpy(values->at + values->count, PyBytes_AsString(given), count * sizeof(double));
    values->count += count;
    return ALP_OK;
}

Status option_capsule(Call *call, const char *name, const char *kind, void **pointer, Error *err) {
    PyObject *given = option(call, name);
    if (!given || !PyCapsule_IsValid(given, kind))
        return wrong_type(call, name, kind, given ? given : Py_None, err);
    *pointer = PyCapsule_GetPointer(given, kind);
    return ALP_OK;
}
