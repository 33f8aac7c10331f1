#include "analysis/figures/figures.h"
#include "cli/commands.h"
#include "cli/table.h"
#include "cli/terminal.h"

static Status run(Args *args, Error *err) {
    const char *folder = args->value[OPT_OUTPUT] ? args->value[OPT_OUTPUT] : "paper-figures";
    const char *data = args->value[OPT_DATA] ? args->value[OPT_DATA] : folder;
    AUTO(bytes_free) Bytes written = {0};
    TRY(figures_make(args->value[OPT_ONLY], folder, data, terminal_progress(), &written, err));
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
    .usage = "[--output DIR] [--data DIR] [--only NAME,...]",
    .summary = "Regenerate the paper's figures and tables, and draw ours",
    .details =
        "Each figure is written as PDF, SVG and PNG. The default folder is paper-figures.\n"
        "The names are figure1 to figure5, ours-unrelated, ours-identical, ours-cv2, ours-nbue\n"
        "and ours-densities. --only writes those figures and their tables alone.",
    .example = "--output figures --only figure2",
    .options = {OPT_OUTPUT, OPT_DATA, OPT_ONLY},
    .run = run,
};
