#include "io/shard_file.h"

#include "base/hash.h"
#include "io/json_reader.h"
#include "io/json_writer.h"
#include "io/output.h"
#include "model/trace.h"

#include <inttypes.h>

typedef struct {
    const Study *study;
    const char *notes;
} Shard;

/* The sums, and after them the sums of products. */
static size_t sum_count(const Tally *tally) {
    return tally_variables(tally) + tally_pairs(tally);
}

static size_t sum_terms(const Tally *tally, size_t k, double terms[EXACT_SUM_PARTS]) {
    return exact_sum_terms(k < tally_variables(tally) ? &tally->sum[k]
                                                      : &tally->product[k - tally_variables(tally)],
                           terms);
}

static uint64_t checksum(const Study *study) {
    uint64_t hash = hash_integer(hash_integer(study_hash(study), study->shard), study->tally.runs);
    for (size_t k = 0; k < sum_count(&study->tally); k++) {
        double terms[EXACT_SUM_PARTS];
        size_t count = sum_terms(&study->tally, k, terms);
        hash = hash_integer(hash, count);
        for (size_t i = 0; i < count; i++)
            hash = hash_double(hash, terms[i]);
    }
    return hash;
}

/* As text, since many JSON readers keep 53 bits of a number. */
static void put_bits(Json *json, const char *key, uint64_t value) {
    json_put_text(json, key, word("%" PRIu64, value).text);
}

static void put_numbers(Json *json, const char *key, const double *values, size_t count) {
    json_open_array(json, key);
    for (size_t i = 0; i < count; i++)
        json_put_number(json, NULL, values[i]);
    json_close(json);
}

static void write_shard(FILE *file, const void *context) {
    const Study *study = ((const Shard *)context)->study;
    const Tally *tally = &study->tally;
    Json json = {.file = file};
    json_open_object(&json, NULL);
    json_put_text(&json, "format", "alphapoint-shard/1");
    json_put_count(&json, "shard", study->shard + 1);
    json_put_count(&json, "shards", study->shards);
    json_put_count(&json, "runs", tally->runs);
    json_put_count(&json, "total_runs", study->runs);
    put_bits(&json, "seed", study->seed);
    put_bits(&json, "instance_hash", study->instance_hash);
    put_bits(&json, "policy_hash", study->policy_hash);
    json_put_count(&json, "jobs", study->jobs);
    json_put_count(&json, "machines", study->machines);
    for (Skip reason = 0; reason < FIRST_SKIP_REASONS; reason++)
        json_put_count(&json, skip_name(reason), study->skipped[reason]);
    json_put_lines(&json, "notes", ((const Shard *)context)->notes);
    json_put_number(&json, "cv2", study->cv2);
    json_put_number(&json, "release_cost", study->release_cost);
    json_put_number(&json, "surrogate_flow", study->surrogate_flow);
    json_put_number(&json, "lower_bound", study->lower_bound);
    json_put_number(&json, "claim", study->claim);
    json_open_array(&json, "policies");
    for (size_t p = 0; p < tally->policies; p++) {
        json_open_row(&json, NULL);
        json_put_text(&json, "name", policy_name(study->name[p]));
        json_put_number(&json, "guarantee", study->guarantee[p]);
        json_put_flag(&json, "deterministic", study->deterministic[p]);
        json_close(&json);
    }
    json_close(&json);
    json_put_flag(&json, "control_variate", tally->control);
    json_put_number(&json, "unit", tally->unit);
    put_numbers(&json, "shifts", tally->shift, tally_variables(tally));
    json_open_array(&json, "sums");
    for (size_t k = 0; k < sum_count(tally); k++) {
        double terms[EXACT_SUM_PARTS];
        put_numbers(&json, NULL, terms, sum_terms(tally, k, terms));
    }
    json_close(&json);
    put_bits(&json, "checksum", checksum(study));
    json_close(&json);
}

Status shard_save(const char *path, const Study *study, const char *notes, Error *err) {
    return output_write(path, write_shard, &(Shard){study, notes}, err);
}

/* A value that is missing or of the wrong type reads as something else, which the checksum notices.
 */
static double get_number(const json_t *object, const char *key, double if_null) {
    const json_t *value = json_object_get(object, key);
    return json_is_null(value) ? if_null : json_number_value(value);
}

static uint64_t get_count(const json_t *object, const char *key) {
    double value = get_number(object, key, 0);
    return value >= 0 && value <= (double)MAX_RUNS && value == floor(value) ? (uint64_t)value
                                                                            : UINT64_MAX;
}

static const char *get_text(const json_t *value) {
    return json_is_string(value) ? json_string_value(value) : "";
}

static uint64_t get_bits(const json_t *object, const char *key) {
    return strtoull(get_text(json_object_get(object, key)), NULL, 10);
}

static Status take_tally(const json_t *root, Study *study, Error *err) {
    const json_t *policies = json_object_get(root, "policies"),
                 *sums = json_object_get(root, "sums");
    Tally *tally = &study->tally;
    *tally = (Tally){.runs = get_count(root, "runs"),
                     .policies = json_array_size(policies),
                     .control = json_is_true(json_object_get(root, "control_variate")),
                     .unit = get_number(root, "unit", 0)};
    if (tally->policies < 1 || tally->policies > POLICY_COUNT ||
        json_array_size(sums) != sum_count(tally))
        return INVALID(err, "the shard is damaged: its policies and sums do not match");
    for (size_t p = 0; p < tally->policies; p++) {
        const json_t *policy = json_array_get(policies, p);
        TRY(policy_parse(get_text(json_object_get(policy, "name")), &study->name[p], err));
        study->guarantee[p] = get_number(policy, "guarantee", HUGE_VAL);
        study->deterministic[p] = json_is_true(json_object_get(policy, "deterministic"));
    }
    size_t variables = tally_variables(tally);
    for (size_t k = 0; k < sum_count(tally); k++) {
        const json_t *terms = json_array_get(sums, k);
        if (k < variables)
            tally->shift[k] = json_number_value(json_array_get(json_object_get(root, "shifts"), k));
        for (size_t i = 0; i < json_array_size(terms); i++)
            exact_sum_add(k < variables ? &tally->sum[k] : &tally->product[k - variables],
                          json_number_value(json_array_get(terms, i)));
    }
    return ALP_OK;
}

Status shard_parse(const Source *source, Study *study, Bytes *notes, Error *err) {
    json_auto_t *root = NULL;
    int version;
    TRY(json_parse_format(source, "shard", 1, &root, &version, err));
    *study = (Study){.instance_hash = get_bits(root, "instance_hash"),
                     .policy_hash = get_bits(root, "policy_hash"),
                     .seed = get_bits(root, "seed"),
                     .runs = get_count(root, "total_runs"),
                     .shard = get_count(root, "shard") - 1,
                     .shards = get_count(root, "shards"),
                     .jobs = get_count(root, "jobs"),
                     .machines = get_count(root, "machines"),
                     .cv2 = get_number(root, "cv2", 0),
                     .release_cost = get_number(root, "release_cost", 0),
                     .surrogate_flow = get_number(root, "surrogate_flow", 0),
                     .lower_bound = get_number(root, "lower_bound", NAN),
                     .claim = get_number(root, "claim", NAN)};
    for (Skip reason = 0; reason < FIRST_SKIP_REASONS; reason++)
        study->skipped[reason] = get_count(root, skip_name(reason));
    TRY_AT(take_tally(root, study, err), err, "%s", source->name);
    if (checksum(study) != get_bits(root, "checksum") || study->shard >= study->shards ||
        study->shards > MAX_SHARDS || !study->runs)
        return INVALID(err, "%s: the shard is damaged or was edited: its checksum does not match",
                       source->name);
    const json_t *lines = json_object_get(root, "notes");
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const char *line = get_text(json_array_get(lines, i));
        TRY(bytes_append(notes, line, strlen(line), err));
        TRY(bytes_append(notes, "\n", 1, err));
    }
    return ALP_OK;
}
