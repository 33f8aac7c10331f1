#include "analysis/gnuplot.h"

#include "base/number.h"
#include "io/output.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* gnuplot can exit 0 after a failed write, so a picture must be seen to end as its format does. */
typedef struct {
    const char *name, *ending;
} Format;

static const Format FORMATS[] = {{"pdf", "%%EOF"}, {"svg", "</svg>"}, {"png", "IEND"}};

void script_add_verbatim(Script *script, const char *text) {
    script->failed |= bytes_append(&script->text, text, strlen(text), NULL) != ALP_OK;
}

void script_add(Script *script, const char *format, ...) {
    char line[512];
    va_list args;
    va_start(args, format);
    format_list(line, sizeof line, format, args);
    va_end(args);
    script_add_verbatim(script, line);
}

void script_add_quoted(Script *script, const char *text) {
    script_add_verbatim(script, "\"");
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        script_add(script, "\\%03o", *c < ' ' || *c == 0x7f ? (unsigned)' ' : *c);
    script_add_verbatim(script, "\"");
}

void script_free(Script *script) {
    bytes_free(&script->text);
}

static Status format_of(const char *path, const Format **format, Error *err) {
    const char *dot = strrchr(path, '.');
    for (*format = FORMATS; dot && *format < FORMATS + COUNT_OF(FORMATS); ++*format)
        if (strcasecmp(dot + 1, (*format)->name) == 0)
            return ALP_OK;
    return INVALID(err, "%s: a plot's name must end in .pdf, .svg or .png", path);
}

/* The child's input, output and errors are nameless files, so neither side can block the other. */
typedef struct {
    FILE *file[3];
} Channels;

static void channels_close(Channels *channels) {
    for (int k = 0; k < 3; k++)
        if (channels->file[k])
            (void)fclose(channels->file[k]);
}

static Status read_back(FILE *file, Bytes *bytes, Error *err) {
    char block[1 << 14];
    rewind(file);
    TRY(bytes_append(bytes, "", 0, err));
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;)
        TRY(bytes_append(bytes, block, size, err));
    return ALP_OK;
}

static Status spawn(const Channels *channels, int *outcome, Error *err) {
    char program[] = "gnuplot", no_settings[] = "--default-settings", script[] = "/dev/stdin";
    char *const arguments[] = {program, no_settings, script, NULL};
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return NO_MEMORY(err);
    for (int k = 0; k < 3 && !failure; k++)
        failure = posix_spawn_file_actions_adddup2(&actions, fileno(channels->file[k]), k);
    if (!failure)
        failure = posix_spawnp(&child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (failure == ENOENT)
        return FAIL(err, ALP_SYSTEM,
                    "gnuplot is not installed, or not on the PATH (on Debian it is the package "
                    "gnuplot-nox)");
    if (failure)
        return error_from_errno(err, ALP_SYSTEM, failure, "start", program);
    while (waitpid(child, outcome, 0) < 0)
        if (errno != EINTR)
            return error_from_errno(err, ALP_SYSTEM, errno, "wait for", program);
    return ALP_OK;
}

static Status run(const Format *format, const char *text, Bytes *picture, Error *err) {
    AUTO(channels_close) Channels channels = {{tmpfile(), tmpfile(), tmpfile()}};
    FILE *input = channels.file[0];
    if (!input || !channels.file[1] || !channels.file[2] ||
        fprintf(input, "FORMAT = '%s'\n%s\n", format->name, text) < 0 || fflush(input) != 0)
        return error_from_errno(err, ALP_SYSTEM, errno, "write", "a temporary file for gnuplot");
    rewind(input);
    int outcome = 0;
    TRY(spawn(&channels, &outcome, err));
    if (WIFSIGNALED(outcome))
        return FAIL(err, ALP_SYSTEM, "gnuplot was killed by signal %d", WTERMSIG(outcome));
    if (WEXITSTATUS(outcome) == 0)
        return read_back(channels.file[1], picture, err);
    AUTO(bytes_free) Bytes complaint = {0};
    TRY(read_back(channels.file[2], &complaint, err));
    for (char *c = complaint.at; (c = strchr(c, '\n')) != NULL;)
        *c = ' ';
    return FAIL(err, ALP_SYSTEM, "gnuplot failed with status %d: %s", WEXITSTATUS(outcome),
                complaint.at + (complaint.count > 400 ? complaint.count - 400 : 0));
}

Status gnuplot_check(const char *path, Error *err) {
    const Format *format;
    AUTO(bytes_free) Bytes nothing = {0};
    TRY(format_of(path, &format, err));
    TRY(output_check(path, err));
    return run(format, "", &nothing, err);
}

/* In the last `within` bytes, which may hold NULs. */
static char *find_near_end(const Bytes *bytes, const char *text, size_t within) {
    for (size_t back = strlen(text); back <= within && back <= bytes->count; back++)
        if (bytes->at && memcmp(bytes->at + bytes->count - back, text, strlen(text)) == 0)
            return bytes->at + bytes->count - back;
    return NULL;
}

Status gnuplot_render(const Script *script, const char *path, Error *err) {
    const Format *format;
    AUTO(bytes_free) Bytes picture = {0};
    TRY(format_of(path, &format, err));
    if (script->failed)
        return NO_MEMORY(err);
    TRY(run(format, script->text.at, &picture, err));
    if (!find_near_end(&picture, format->ending, 32))
        return FAIL(err, ALP_SYSTEM, "gnuplot's picture for %s is incomplete; is the disk full?",
                    path);
    /* Blanks in place of a PDF's date keep its offsets valid. */
    char *date =
        format == FORMATS ? find_near_end(&picture, "/CreationDate (", picture.count) : NULL;
    if (date && strchr(date, ')'))
        memset(date, ' ', (size_t)(strchr(date, ')') + 1 - date));
    return output_bytes(path, &picture, err);
}
