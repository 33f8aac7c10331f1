/* The module alphapoint._core. It has the types Job and Machine, and one function that runs a piece
 * of work by its name. */
#include "python/extension/guarantees.h"
#include "python/extension/instances.h"
#include "python/extension/schedules.h"
#include "python/extension/studies.h"
#include "python/extension/views.h"

static const struct {
    const char *name;
    Work *work;
} WORK[] = {
    {"arrays", work_arrays},
    {"read", work_read},
    {"generate", work_generate},
    {"rows", work_rows},
    {"save", work_save},
    {"bound", work_bound},
    {"density", work_density},
    {"schedule", work_schedule},
    {"gantt", work_gantt},
    {"simulate", work_simulate},
    {"optimum", work_optimum},
    {"sweep", work_sweep},
    {"worst_case", work_worst_case},
};

static PyObject *run(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *name;
    PyObject *options;
    if (!PyArg_ParseTuple(arguments, "sO!", &name, &PyDict_Type, &options))
        return NULL;
    for (size_t k = 0; k < COUNT_OF(WORK); k++)
        if (strcmp(name, WORK[k].name) == 0)
            return call_run(WORK[k].work, options);
    return PyErr_Format(PyExc_ValueError, "there is no work called %s", name);
}

static PyMethodDef FUNCTIONS[] = {
    {"run", run, METH_VARARGS, "run(name, options) returns the JSON text, and the other results."},
    {0}};

static PyModuleDef MODULE = {PyModuleDef_HEAD_INIT, .m_name = "alphapoint._core", .m_size = -1,
                             .m_methods = FUNCTIONS};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    PyObject *module = PyModule_Create(&MODULE);
    if (module && (!views_add_types(module) ||
                   PyModule_AddStringConstant(module, "__version__", ALP_VERSION) < 0))
        Py_CLEAR(module);
    return module;
}
