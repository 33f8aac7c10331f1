/* The options of a call, as C values. These functions need the interpreter's lock. Where an option
 * is missing or None, the result keeps what it held. Results live as long as the call. */
#pragma once

#include "python/extension/call.h"

/* A borrowed reference, or NULL. */
PyObject *option(const Call *call, const char *name);
/* Whether it is True. */
bool option_flag(const Call *call, const char *name);
/* From a number, or from text as the command takes it, such as "1/3" or "inf". NAN is refused. */
Status option_number(Call *call, const char *name, double *value, Error *err);
/* The option `cv2`, or the square of `cv`. */
Status option_cv2(Call *call, double *cv2, Error *err);
/* A whole number; 1e6 is one. */
Status option_whole(Call *call, const char *name, uint64_t least, uint64_t most, uint64_t *value,
                    Error *err);
/* From str, or from bytes for a path. */
Status option_text(Call *call, const char *name, const char **text, Error *err);
/* The index of one of the words, which end with NULL. */
Status option_choice_of(Call *call, const char *name, const char *const *words, size_t *index,
                        Error *err);
/* From a tuple of str. `*count` is its length. */
Status option_texts(Call *call, const char *name, const char *const **texts, size_t *count,
                    Error *err);
/* Appends the doubles that a bytes object holds. */
Status option_doubles(Call *call, const char *name, Doubles *values, Error *err);
/* The pointer in a capsule of this kind. The option must be there. */
Status option_capsule(Call *call, const char *name, const char *kind, void **pointer, Error *err);

/* The text of a str or bytes object, valid as long as the object. `name` is for messages. */
Status text_of(Call *call, PyObject *object, const char *name, const char **text, Error *err);
