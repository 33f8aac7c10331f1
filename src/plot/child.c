#include "plot/child.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { CHANNELS = 3 };

/* The child's input, output and errors are nameless files, so neither side can block the other. */
typedef struct {
    FILE *file[CHANNELS]; /* by descriptor */
} Channels;

static void channels_close(Channels *channels) {
    for (int k = 0; k < CHANNELS; k++)
        if (channels->file[k])
            (void)fclose(channels->file[k]);
}

static bool channels_open(Channels *channels, const char *input) {
    for (int k = 0; k < CHANNELS; k++) {
        channels->file[k] = tmpfile();
        if (!channels->file[k])
            return false;
    }
    FILE *file = channels->file[STDIN_FILENO];
    return fputs(input, file) >= 0 && fflush(file) == 0 && fseek(file, 0, SEEK_SET) == 0;
}

static Status read_back(FILE *file, Bytes *bytes, Error *err) {
    char block[BUFSIZ];
    rewind(file);
    while (!feof(file)) {
        size_t size = fread(block, 1, sizeof block, file);
        if (ferror(file))
            return error_from_errno(err, ALP_SYSTEM, errno, "read", "a temporary file");
        TRY(bytes_append(bytes, block, size, err));
    }
    return ALP_OK;
}

typedef VECTOR(const char *) Environment;

static void environment_free(Environment *environment) {
    free(environment->at);
}

static bool is_overridden(const char *entry, const char *const *settings) {
    size_t name_and_sign = strcspn(entry, "=") + 1;
    for (; *settings; settings++)
        if (strncmp(*settings, entry, name_and_sign) == 0)
            return true;
    return false;
}

static Status environment_make(const char *const *settings, Environment *environment, Error *err) {
    for (char **entry = environ; *entry; entry++)
        if (!is_overridden(*entry, settings))
            TRY_PUSH(*environment, *entry, err);
    for (; *settings; settings++)
        TRY_PUSH(*environment, *settings, err);
    TRY_PUSH(*environment, NULL, err);
    return ALP_OK;
}

/* posix_spawn changes none of the strings, though its types do not say so. */
static char *const *as_spawn_list(const char *const *list) {
    union {
        const char *const *given;
        char *const *wanted;
    } same = {list};
    return same.wanted;
}

/* Returns 0, or the errno of the failure. */
static int start(const char *const *arguments, const Environment *environment,
                 const Channels *channels, pid_t *process) {
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    for (int k = 0; k < CHANNELS && !failure; k++)
        failure = posix_spawn_file_actions_adddup2(&actions, fileno(channels->file[k]), k);
    if (!failure)
        failure = posix_spawnp(process, arguments[0], &actions, NULL, as_spawn_list(arguments),
                               as_spawn_list(environment->at));
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

Status child_run(const ChildTask *task, Child *child, Error *err) {
    const char *program = task->arguments[0];
    AUTO(channels_close) Channels channels = {0};
    AUTO(environment_free) Environment environment = {0};
    if (!channels_open(&channels, task->input))
        return error_from_errno(err, ALP_SYSTEM, errno, "write a temporary file for", program);
    TRY(environment_make(task->settings, &environment, err));

    pid_t process = 0;
    int failure = start(task->arguments, &environment, &channels, &process);
    child->found = failure != ENOENT;
    if (!child->found)
        return ALP_OK;
    if (failure)
        return error_from_errno(err, ALP_SYSTEM, failure, "start", program);

    int outcome = 0;
    while (waitpid(process, &outcome, 0) < 0)
        if (errno != EINTR)
            return error_from_errno(err, ALP_SYSTEM, errno, "wait for", program);
    child->signal = WIFSIGNALED(outcome) ? WTERMSIG(outcome) : 0;
    child->status = WIFEXITED(outcome) ? WEXITSTATUS(outcome) : 0;
    TRY(read_back(channels.file[STDOUT_FILENO], &child->output, err));
    return read_back(channels.file[STDERR_FILENO], &child->complaint, err);
}

void child_free(Child *child) {
    bytes_free(&child->output);
    bytes_free(&child->complaint);
}
