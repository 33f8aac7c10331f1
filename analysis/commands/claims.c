#include "analysis/figures/claims.h"
#include "cli/commands.h"
#include "cli/table.h"

static Status print_table(const Args *args, const Claims *claims, Error *err) {
    AUTO(table_free) Table table = table_for(args);
    table_names(&table, "claim,paper,computed,relation,verdict");
    for (const Claim *claim = claims->at; claim < claims->at + claims->count; claim++) {
        table_text(&table, claim->what);
        table_text(&table, claim->quoted);
        table_number(&table, claim->computed, STYLE_PLAIN);
        table_text(&table, relation_name(claim->relation));
        table_text(&table, claim_holds(claim) ? "ok" : "MISMATCH");
        table_end_row(&table);
    }
    return table_print(&table, err);
}

static Status run(Args *args, Error *err) {
    Claims claims;
    TRY(claims_compute(&claims, err));
    for (size_t i = 0; i < claims.count; i++)
        args->violated |= !claim_holds(&claims.at[i]);
    if (!args->value[OPT_JSON])
        return print_table(args, &claims, err);
    Json json = json_for_output();
    json_open_array(&json, "claims");
    for (const Claim *claim = claims.at; claim < claims.at + claims.count; claim++) {
        json_open_row(&json, NULL);
        json_put_text(&json, "claim", claim->what);
        json_put_text(&json, "paper", claim->quoted);
        json_put_number(&json, "computed", claim->computed);
        json_put_text(&json, "relation", relation_name(claim->relation));
        json_put_flag(&json, "holds", claim_holds(claim));
        json_close(&json);
    }
    json_close(&json);
    json_close(&json);
    return ALP_OK;
}

const Command claims_command = {
    .name = "claims",
    .usage = "[OPTIONS]",
    .summary = "Set each number that the paper quotes beside the computed one",
    .details = "A mismatch has exit status 1.",
    .example = "--csv",
    .options = {OPT_CSV},
    .run = run,
};
