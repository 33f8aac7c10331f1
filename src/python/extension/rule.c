#include "python/extension/rule.h"

#include "python/extension/options.h"
#include "python/extension/views.h"

static const char KIND[] = "alphapoint.Rule";

/* The state of a rule for one call. The rule's description keeps the functions alive. */
typedef struct {
    Call *call;
    PyObject *name, *choose, *assign;
    Views jobs, machines;
    alp_rule compiled; /* the compiled callback, if only one of the two is written in Python */
} PythonRule;

static void destroy(PyObject *capsule) {
    PythonRule *rule = PyCapsule_GetPointer(capsule, KIND);
    views_free(&rule->jobs);
    views_free(&rule->machines);
    free(rule);
}

/* Takes over the reference to the item, which is NULL if making it has failed. */
static bool set_item(PyObject *list, size_t index, PyObject *item) {
    return item && PyList_SetItem(list, (Py_ssize_t)index, item) == 0;
}

/* The rule gets a new list each time, so it may sort or shorten it. */
static PyObject *list_of_jobs(PythonRule *rule, const alp_job *jobs, size_t count) {
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t k = 0; list && k < count; k++)
        if (!set_item(list, k, view_of_job(&rule->jobs, &jobs[k])))
            Py_CLEAR(list);
    return list;
}

static PyObject *list_of_machines(PythonRule *rule, const alp_machine *machines, size_t count) {
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++)
        if (!set_item(list, i, view_of_machine(&rule->machines, &machines[i])))
            Py_CLEAR(list);
    return list;
}

/* Raises an exception about an answer, and returns false. */
static bool refuse(PyObject *exception, const PythonRule *rule, const char *demand,
                   PyObject *answer) {
    PyErr_Clear();
    PyErr_Format(exception, "the rule %R: %s, not %.100R", rule->name, demand, answer);
    return false;
}

static bool find_job(const PythonRule *rule, PyObject *object, const alp_job *waiting, size_t count,
                     size_t *chosen) {
    const alp_job *job = job_in_view(object);
    if (!job)
        return refuse(PyExc_TypeError, rule, "choose must name one of the waiting jobs", object);
    for (*chosen = 0; *chosen < count; ++*chosen)
        if (jobs_are_equal(&waiting[*chosen], job))
            return true;
    return refuse(PyExc_ValueError, rule, "choose must name a job that is waiting", object);
}

/* The library checks that the time is not in the past. */
static bool take_choice(const PythonRule *rule, PyObject *answer, const alp_job *waiting,
                        size_t count, size_t *chosen, double *start) {
    AUTO(drop) PyObject *pair = PyList_Check(answer) ? PyList_AsTuple(answer) : Py_NewRef(answer);
    if (!pair)
        return false;
    if (!PyTuple_Check(pair) || PyTuple_Size(pair) != 2)
        return refuse(PyExc_TypeError, rule, "choose must return a job and the time to start it",
                      answer);
    if (!find_job(rule, PyTuple_GetItem(pair, 0), waiting, count, chosen))
        return false;
    PyObject *time = PyTuple_GetItem(pair, 1);
    *start = PyFloat_AsDouble(time);
    if (*start != -1 || !PyErr_Occurred())
        return true;
    return PyErr_ExceptionMatches(PyExc_TypeError) &&
           refuse(PyExc_TypeError, rule, "the time from choose must be a number", time);
}

static bool ask_choose(PythonRule *rule, double now, const alp_job *waiting, size_t count,
                       const alp_machine *machine, size_t *chosen, double *start) {
    AUTO(drop) PyObject *time = PyFloat_FromDouble(now);
    AUTO(drop) PyObject *jobs = time ? list_of_jobs(rule, waiting, count) : NULL;
    AUTO(drop) PyObject *view = jobs ? view_of_machine(&rule->machines, machine) : NULL;
    if (!view)
        return false;
    AUTO(drop)
    PyObject *answer = PyObject_CallFunctionObjArgs(rule->choose, time, jobs, view, NULL);
    return answer && take_choice(rule, answer, waiting, count, chosen, start);
}

/* The library checks that the machine exists, and can run the job. */
static bool take_machine(const PythonRule *rule, PyObject *answer, size_t *chosen) {
    const char *demand = "assign must return one of the machines, or its index";
    if (!PyIndex_Check(answer) || PyBool_Check(answer))
        return refuse(PyExc_TypeError, rule, demand, answer);
    Py_ssize_t index = PyNumber_AsSsize_t(answer, NULL);
    *chosen = (size_t)index;
    return index >= 0 || (!PyErr_Occurred() && refuse(PyExc_ValueError, rule, demand, answer));
}

static bool ask_assign(PythonRule *rule, const alp_job *job, const double *means,
                       const alp_machine *machines, size_t count, size_t *chosen) {
    AUTO(drop) PyObject *view = view_of_new_job(job, means, count);
    AUTO(drop) PyObject *list = view ? list_of_machines(rule, machines, count) : NULL;
    if (!list)
        return false;
    AUTO(drop) PyObject *answer = PyObject_CallFunctionObjArgs(rule->assign, view, list, NULL);
    return answer && take_machine(rule, answer, chosen);
}

static int choose(void *state, double now, const alp_job *waiting, size_t count,
                  const alp_machine *machine, size_t *chosen, double *start) {
    PythonRule *rule = state;
    if (rule->compiled.choose)
        return rule->compiled.choose(rule->compiled.state, now, waiting, count, machine, chosen,
                                     start);
    call_hold(rule->call);
    if (!rule->call->raised)
        rule->call->raised = !ask_choose(rule, now, waiting, count, machine, chosen, start);
    return rule->call->raised;
}

static int assign(void *state, const alp_job *job, const double *means, const alp_machine *machines,
                  size_t count, size_t *chosen) {
    PythonRule *rule = state;
    if (rule->compiled.assign)
        return rule->compiled.assign(rule->compiled.state, job, means, machines, count, chosen);
    call_hold(rule->call);
    if (!rule->call->raised)
        rule->call->raised = !ask_assign(rule, job, means, machines, count, chosen);
    return rule->call->raised;
}

/* A callback is None, a Python function, or the address of a compiled one. */
static bool in_python(PyObject *callback) {
    return callback != Py_None && !PyLong_Check(callback);
}

static void take_address(PyObject *callback, void *function_pointer) {
    void *address = PyLong_Check(callback) ? PyLong_AsVoidPtr(callback) : NULL;
    memcpy(function_pointer, &address, sizeof address);
}

/* Puts the two functions above in front of the rule's callbacks. */
static Status go_through_python(PythonRule given, alp_rule *rule, Error *err) {
    PythonRule *state = malloc(sizeof *state);
    if (!state)
        return NO_MEMORY(err);
    *state = given;
    state->compiled = *rule;
    PyObject *capsule = PyCapsule_New(state, KIND, destroy);
    if (!capsule)
        free(state);
    TRY(call_keep(given.call, capsule, err));
    rule->state = state;
    rule->choose = given.choose == Py_None ? NULL : choose;
    rule->assign = given.assign == Py_None ? NULL : assign;
    rule->thread_safe = false;
    return ALP_OK;
}

Status rule_policy(Call *call, PyObject *description, Policy *policy, Error *err) {
    PythonRule given = {.call = call};
    alp_rule rule = {0};
    PyObject *state;
    PyObject *owner; /* of the compiled code and the state; the description keeps it alive */
    if (!PyArg_ParseTuple(description, "UOOppOO", &given.name, &given.choose, &given.assign,
                          &rule.shared, &rule.thread_safe, &state, &owner))
        return call_raised(call, err);
    TRY(text_of(call, given.name, "the name of a rule", &rule.name, err));
    take_address(given.choose, &rule.choose);
    take_address(given.assign, &rule.assign);
    take_address(state, &rule.state);
    if (PyErr_Occurred())
        return call_raised(call, err);
    if (in_python(given.choose) || in_python(given.assign))
        TRY(go_through_python(given, &rule, err));
    return policy_of_rule(&rule, policy, err);
}
