#include "cli/overwrite.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The options that name a file. The other inputs are the command's file arguments. */
static const OptionId READ[] = {OPT_DENSITY};
static const OptionId WRITTEN[] = {OPT_OUTPUT, OPT_PLOT, OPT_GANTT, OPT_DATA};

static bool is_dash(const char *path) {
    return strcmp(path, "-") == 0;
}

/* Two names are one file if they lead to the same device and inode. */
static Status check_input(const char *input, const char *path, const struct stat *output,
                          Error *err) {
    struct stat info;
    int missing = is_dash(input) ? fstat(STDIN_FILENO, &info) : stat(input, &info);
    if (missing || info.st_dev != output->st_dev || info.st_ino != output->st_ino)
        return ALP_OK;
    return INVALID(err, "writing %.150s would overwrite the input (%.150s); choose another name",
                   path, is_dash(input) ? "standard input" : input);
}

Status overwrite_check_path(const Args *args, const char *path, Error *err) {
    struct stat output;
    /* Writing to a terminal, a pipe or /dev/null destroys nothing. */
    if (is_dash(path) || stat(path, &output) != 0 || !S_ISREG(output.st_mode))
        return ALP_OK;
    for (size_t k = 0; k < args->file_count; k++)
        TRY(check_input(args->files[k], path, &output, err));
    for (size_t k = 0; k < COUNT_OF(READ); k++)
        if (args->value[READ[k]])
            TRY(check_input(args->value[READ[k]], path, &output, err));
    return ALP_OK;
}

Status overwrite_check(const Args *args, Error *err) {
    for (size_t k = 0; k < COUNT_OF(WRITTEN); k++)
        if (args->value[WRITTEN[k]])
            TRY_AT(overwrite_check_path(args, args->value[WRITTEN[k]], err), err, "--%s",
                   option_name(WRITTEN[k]));
    return ALP_OK;
}
