#include "base/lp.h"

#include "base/number.h"
#include "base/threads.h"

#include <setjmp.h>
#include <string.h>

enum { TIME_LIMIT_MS = 120000 };
/* For primal and dual feasibility. GLPK's own 1e-7 would show in the digits that are printed. */
static const double TOLERANCE = 1e-10;

typedef struct {
    Status (*work)(glp_prob *, void *, Error *);
    void *context;
    Error *err;
    Status status;
    jmp_buf escape;
    char complaint[200];
} Task;

/* GLPK states the cause of an error and then its own source line. */
static int keep_complaint(void *data, const char *text) {
    Task *task = data;
    if (strncmp(text, "Error detected", strlen("Error detected")) != 0)
        format_into(task->complaint, sizeof task->complaint, "%.*s", (int)strcspn(text, "\n"),
                    text);
    return 1;
}

static void escape(void *data) {
    longjmp(((Task *)data)->escape, 1);
}

static void *run_task(void *data) {
    Task *task = data;
    if (glp_init_env() > 1) {
        task->status = NO_MEMORY(task->err);
        return NULL;
    }
    glp_term_hook(keep_complaint, task);
    glp_error_hook(escape, task);
    if (setjmp(task->escape))
        task->status =
            FAIL(task->err, strstr(task->complaint, "memory") ? ALP_NO_MEMORY : ALP_SOLVER,
                 "GLPK failed: %s", task->complaint);
    else
        task->status = task->work(glp_create_prob(), task->context, task->err);
    glp_free_env();
    return NULL;
}

Status lp_run(Status (*work)(glp_prob *, void *, Error *), void *context, Error *err) {
    Task task = {.work = work, .context = context, .err = err};
    TRY(run_apart(run_task, &task, err));
    return task.status;
}

Status lp_solve(glp_prob *lp, int method, Error *err) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = method;
    settings.tol_bnd = TOLERANCE;
    settings.tol_dj = TOLERANCE;
    settings.tm_lim = TIME_LIMIT_MS;
    int code = glp_simplex(lp, &settings);
    if (code != GLP_ETMLIM && (code || glp_get_status(lp) != GLP_OPT)) {
        /* A predicted basis can be singular. The slack basis never is. */
        glp_std_basis(lp);
        code = glp_simplex(lp, &settings);
    }
    if (code == GLP_ETMLIM)
        return TOO_LARGE(err, "the LP was not solved in %d seconds", TIME_LIMIT_MS / 1000);
    if (code || glp_get_status(lp) != GLP_OPT)
        return FAIL(err, ALP_SOLVER, "GLPK found no optimum (code %d, status %d)", code,
                    glp_get_status(lp));
    return ALP_OK;
}
