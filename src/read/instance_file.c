#include "read/instance_file.h"

#include "read/table_read.h"
#include "read/trace_file.h"

Status instance_parse(const Source *source, ReadOptions options, Instance *instance, Error *err) {
    if (!source->text.count)
        return INVALID(err, "%s is empty", source->name);
    if (trace_recognise(source))
        return trace_read(source, options.weights, instance, err);
    if (source->guessed_encoding)
        TRY(instance_note(instance, err, "the text is not Unicode, and is read as Windows-1252"));
    return table_read(source, options.mark, instance, err);
}

Status instance_read(const char *path, ReadOptions options, Instance *instance, Error *err) {
    AUTO(source_free) Source source = {0};
    TRY(source_read(path, MAX_SOURCE_BYTES, &source, err));
    return instance_parse(&source, options, instance, err);
}
