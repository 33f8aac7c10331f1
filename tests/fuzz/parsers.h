#pragma once

#include <stddef.h>
#include <stdint.h>

/* libFuzzer's entry. It gives the bytes to every parser, and aborts on what must not happen. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
