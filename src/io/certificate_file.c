#include "io/certificate_file.h"

#include "io/json_reader.h"
#include "io/json_writer.h"
#include "io/output.h"

#include <errno.h>
#include <string.h>

static const char *const KERNELS[] = {[ALP_KERNEL_CV2] = "cv2",
                                      [ALP_KERNEL_NBUE] = "nbue",
                                      [ALP_KERNEL_CV2_SHARP] = "cv2-sharp",
                                      [ALP_KERNEL_NBUE_SHARP] = "nbue-sharp"};

const char *certificate_kernel_name(alp_kernel_kind kind) {
    return KERNELS[kind];
}

static Status take_decimal(const json_t *value, const char *what, Word *decimal, Error *err) {
    if (!json_is_string(value))
        return INVALID(err, "%s must be a decimal in quotes", what);
    if (json_string_length(value) >= sizeof(Word))
        return TOO_LARGE(err, "%s has %zu characters, and the limit is %zu", what,
                         json_string_length(value), sizeof(Word) - 1);
    *decimal = word("%s", json_string_value(value));
    return ALP_OK;
}

static Status take_heights(const json_t *heights, Certificate *certificate, Error *err) {
    size_t count = json_array_size(heights);
    if (!count)
        return INVALID(err, "\"heights\" must be a list that is not empty");
    if (count > MAX_CERTIFICATE_STEPS)
        return TOO_LARGE(err, "there are %zu steps, and the limit is %d", count,
                         MAX_CERTIFICATE_STEPS);
    for (size_t i = 0; i < count; i++) {
        Word height;
        TRY(take_decimal(json_array_get(heights, i), word("height %zu", i + 1).text, &height, err));
        TRY_PUSH(certificate->heights, height, err);
    }
    return ALP_OK;
}

/* An unknown key is refused, since a reader might take it for part of what was proved. */
static Status take_fields(json_t *root, Certificate *certificate, Error *err) {
    const char *format, *kind;
    json_t *guarantee, *parameter, *alpha = NULL, *heights = NULL;
    json_error_t problem;
    errno = 0;
    int failed = json_unpack_ex(root, &problem, JSON_STRICT, "{s:s, s:o, s:{s:s, s:o}, s?o, s?o}",
                                "format", &format, "guarantee", &guarantee, "kernel", "kind", &kind,
                                "parameter", &parameter, "alpha", &alpha, "heights", &heights);
    if (errno == ENOMEM)
        return NO_MEMORY(err);
    if (failed)
        return INVALID(err, "not a whole certificate: %s", problem.text);
    size_t k = 0;
    while (k < COUNT_OF(KERNELS) && strcmp(kind, KERNELS[k]) != 0)
        k++;
    if (k == COUNT_OF(KERNELS))
        return INVALID(err, "unknown kernel '%.40s'", kind);
    certificate->kernel = (alp_kernel_kind)k;
    TRY(take_decimal(parameter, "the kernel's parameter", &certificate->parameter, err));
    TRY(take_decimal(guarantee, "the guarantee", &certificate->guarantee, err));
    if (!alpha == !heights)
        return INVALID(err, "a certificate has either \"alpha\" or \"heights\"");
    return alpha ? take_decimal(alpha, "alpha", &certificate->alpha, err)
                 : take_heights(heights, certificate, err);
}

Status certificate_parse(const Source *source, Certificate *certificate, Error *err) {
    json_auto_t *root = NULL;
    int version;
    TRY(json_parse_format(source, "certificate", 1, &root, &version, err));
    TRY_AT(take_fields(root, certificate, err), err, "%s", source->name);
    return ALP_OK;
}

Status certificate_read(const char *path, Certificate *certificate, Error *err) {
    AUTO(source_free) Source source = {0};
    TRY(source_read(path, MAX_JSON_BYTES, &source, err));
    return certificate_parse(&source, certificate, err);
}

static void write_certificate(FILE *file, const void *context) {
    const Certificate *certificate = context;
    Json json = {.file = file};
    json_open_object(&json, NULL);
    json_put_text(&json, "format", "alphapoint-certificate/1");
    json_put_text(&json, "guarantee", certificate->guarantee.text);
    json_open_row(&json, "kernel");
    json_put_text(&json, "kind", KERNELS[certificate->kernel]);
    json_put_text(&json, "parameter", certificate->parameter.text);
    json_close(&json);
    if (certificate->heights.count) {
        json_open_array(&json, "heights");
        for (size_t i = 0; i < certificate->heights.count; i++)
            json_put_text(&json, NULL, certificate->heights.at[i].text);
        json_close(&json);
    } else {
        json_put_text(&json, "alpha", certificate->alpha.text);
    }
    json_close(&json);
}

Status certificate_save(const char *path, const Certificate *certificate, Error *err) {
    return output_write(path, write_certificate, certificate, err);
}
