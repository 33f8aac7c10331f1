#include "analysis/figures/figures.h"
#include "cli/commands.h"
#include "cli/table.h"
#include "cli/terminal.h"

static Status run(Args *args, Error *err) {
    const char *folder = args->value[OPT_OUTPUT] ? args->value[OPT_OUTPUT] : "paper-figures";
    const char *data = args->value[OPT_DATA] ? args->value[OPT_DATA] : folder;
    AUTO(bytes_free) Bytes written = {0};
    TRY(figures_make(folder, data, terminal_progress(), &written, err));
    if (!args->value[OPT_JSON]) {
        print("%s", written.at);
        return ALP_OK;
    }
    Json json = json_for_output();
    json_put_lines(&json, "files", written.at);
    json_close(&json);
    return ALP_OK;
}

const Command figures_command = {
    .name = "figures",
    .usage = "[--output DIR] [--data DIR]",
    .summary = "Regenerate the paper's figures and tables, and draw ours",
    .details = "Each figure is written as PDF, SVG and PNG. The default folder is paper-figures.",
    .example = "--output figures",
    .options = {OPT_OUTPUT, OPT_DATA},
    .run = run,
};
