#include "io/output.h"

#include "base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const int INTERRUPTS[] = {SIGINT, SIGTERM, SIGHUP};

Path path_join(const char *folder, const char *name) {
    Path path;
    format_into(path.text, sizeof path.text, "%s%s%s", folder,
                *folder && folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    return path;
}

/* A device or a pipe cannot be replaced, and is written directly. */
static bool is_special(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && !S_ISREG(info.st_mode) && !S_ISDIR(info.st_mode);
}

/* Opens a new file beside the target, with the target's mode. Returns -1 and sets errno if not. */
static int open_beside(const char *path, Path *target, Path *draft) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!*path || (exists && S_ISDIR(old.st_mode)))
        errno = *path ? EISDIR : ENOENT;
    if (!*path || (exists ? S_ISDIR(old.st_mode) || access(path, W_OK) != 0 : errno != ENOENT))
        return -1;
    if (!exists)
        format_into(target->text, sizeof target->text, "%s", path);
    else if (!realpath(path, target->text))
        return -1;
    const char *slash = strrchr(target->text, '/');
    for (int attempt = 0; attempt < 100; attempt++) {
        format_into(draft->text, sizeof draft->text, "%.*s.alphapoint-%ld-%d",
                    slash ? (int)(slash + 1 - target->text) : 0, target->text, (long)getpid(),
                    attempt);
        int descriptor = open(draft->text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 && exists)
            (void)fchmod(descriptor, old.st_mode & 0777);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

/* Returns 0, or the errno of the failure. */
static int fill(int descriptor, void (*write)(FILE *, const void *), const void *context) {
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    int failure = errno;
    if (!file && descriptor >= 0)
        close(descriptor);
    if (!file)
        return failure;
    write(file, context);
    failure = fflush(file) != 0 || ferror(file) ? (errno ? errno : EIO) : 0;
    return fclose(file) != 0 && !failure ? errno : failure;
}

static bool interrupted(void) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(INTERRUPTS); i++) {
        struct sigaction action;
        if (sigismember(&pending, INTERRUPTS[i]) && sigaction(INTERRUPTS[i], NULL, &action) == 0 &&
            action.sa_handler != SIG_IGN)
            return true;
    }
    return false;
}

/* Interrupts wait until the draft is either in place or gone. With no `write`, it is only a try. */
static int replace(const char *path, void (*write)(FILE *, const void *), const void *context) {
    sigset_t held, before;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(INTERRUPTS); i++)
        sigaddset(&held, INTERRUPTS[i]);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    Path target, draft;
    int descriptor = open_beside(path, &target, &draft), failure = descriptor < 0 ? errno : 0;
    if (descriptor >= 0) {
        failure = write ? fill(descriptor, write, context) : close(descriptor);
        if (!failure && interrupted())
            failure = EINTR;
        if (!failure && write && rename(draft.text, target.text) != 0)
            failure = errno;
        if (failure || !write)
            unlink(draft.text);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}

Status output_write(const char *path, void (*write)(FILE *, const void *), const void *context,
                    Error *err) {
    int failure = 0;
    if (strcmp(path, "-") == 0) {
        if (write)
            write(stdout, context);
    } else if (!is_special(path)) {
        failure = replace(path, write, context);
    } else if (write) {
        failure = fill(open(path, O_WRONLY | O_CLOEXEC), write, context);
    }
    return failure ? error_from_errno(err, ALP_SYSTEM, failure, "write", path) : ALP_OK;
}

Status output_check(const char *path, Error *err) {
    return output_write(path, NULL, NULL, err);
}

Status output_folder(const char *path, Error *err) {
    if (!*path)
        return INVALID(err, "the folder's name is empty");
    Path partial = path_join(path, "");
    for (char *slash = strchr(partial.text + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial.text, 0777) != 0 && errno != EEXIST)
            return error_from_errno(err, ALP_SYSTEM, errno, "make the folder", partial.text);
        *slash = '/';
    }
    int failure = replace(path_join(path, ".alphapoint").text, NULL, NULL);
    return failure ? error_from_errno(err, ALP_SYSTEM, failure, "write in", path) : ALP_OK;
}

static void write_bytes(FILE *file, const void *context) {
    const Bytes *bytes = context;
    (void)fwrite(bytes->at, 1, bytes->count, file);
}

Status output_bytes(const char *path, const Bytes *bytes, Error *err) {
    return output_write(path, write_bytes, bytes, err);
}
