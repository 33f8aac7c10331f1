#include "io/table_write.h"

#include "io/output.h"

#include <string.h>

void csv_write_text(FILE *file, const char *text) {
    bool formula = *text && strchr("=+-@\t\r", *text), quoted = strpbrk(text, ",;\"\n\r\t") != NULL;
    if (quoted)
        (void)putc('"', file);
    if (formula)
        (void)putc('\'', file);
    for (; *text; text++) {
        if (*text == '"')
            (void)putc('"', file);
        (void)putc(*text, file);
    }
    if (quoted)
        (void)putc('"', file);
}

static void write_number(FILE *file, const char *before, double value) {
    (void)fprintf(file, "%s%s", before, number_exact(value).text);
}

static void write_job(FILE *file, const Instance *instance, size_t job) {
    csv_write_text(file, instance_job_name(instance, job));
    write_number(file, ",", instance->jobs.at[job].release);
    write_number(file, ",", instance->jobs.at[job].weight);
}

static void write_family(FILE *file, const Shape *shape) {
    (void)fprintf(file, ",%s,%s", family_name(shape->family), number_exact(shape->cv2).text);
}

/* Every job runs everywhere, with one parametric shape. */
static bool fits_wide_form(const Instance *instance) {
    for (size_t j = 0; j < instance->jobs.count; j++) {
        if (instance_option_count(instance, j) != instance->machines.count)
            return false;
        for (size_t k = 0; k < instance->machines.count; k++) {
            Option option = instance_option(instance, j, k);
            if (instance_shape(instance, option)->values ||
                option.shape != instance_option(instance, j, 0).shape)
                return false;
        }
    }
    return true;
}

static void write_wide(FILE *file, const Instance *instance) {
    size_t machines = instance->machines.count;
    (void)fputs("job,release,weight", file);
    for (size_t i = 0; i < machines; i++)
        (void)fputs(machines == 1 ? ",mean" : word(",p%zu", i + 1).text, file);
    (void)fputs(",dist,cv2\n", file);
    for (size_t j = 0; j < instance->jobs.count && !ferror(file); j++) {
        write_job(file, instance, j);
        for (size_t k = 0; k < machines; k++)
            write_number(file, ",", instance_option(instance, j, k).mean);
        write_family(file, instance_shape(instance, instance_option(instance, j, 0)));
        (void)putc('\n', file);
    }
}

static void write_long(FILE *file, const Instance *instance) {
    bool lists = false;
    for (size_t s = 0; s < instance->shapes.count; s++)
        lists |= instance->shapes.at[s].values != NULL;
    (void)fprintf(file, "job,release,weight,machine,mean,dist,cv2%s\n", lists ? ",values" : "");
    for (size_t j = 0; j < instance->jobs.count && !ferror(file); j++)
        for (size_t k = 0; k < instance_option_count(instance, j); k++) {
            Option option = instance_option(instance, j, k);
            const Shape *shape = instance_shape(instance, option);
            write_job(file, instance, j);
            (void)putc(',', file);
            csv_write_text(file, instance_machine_name(instance, option.machine));
            write_number(file, ",", option.mean);
            write_family(file, shape);
            for (size_t i = 0; i < shape->count; i++)
                write_number(file, i ? " " : ",", shape->values[i]);
            (void)fputs(lists && !shape->count ? ",\n" : "\n", file);
        }
}

void table_write(FILE *file, const Instance *instance) {
    if (fits_wide_form(instance))
        write_wide(file, instance);
    else
        write_long(file, instance);
}

static void write_instance(FILE *file, const void *instance) {
    table_write(file, instance);
}

Status instance_save(const char *path, const Instance *instance, Error *err) {
    return output_write(path, write_instance, instance, err);
}
