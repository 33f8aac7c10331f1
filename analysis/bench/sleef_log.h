/* SLEEF's AVX-512 logarithm that is the same on every processor, as the peer of ours. */
#pragma once

#include "simulate/lanes.h"

#include <immintrin.h>

/* sleef.h declares it only if the whole file is compiled for AVX-512. */
__attribute__((target("avx512f"))) __m512d Sleef_cinz_logd8_u10avx512fnofma(__m512d x);

__attribute__((target("avx512f"))) static void sleef_log(Row *rows, size_t count) {
    for (Row *row = rows; row < rows + count; row++)
        for (double *at = row->lane; at < row->lane + LANES; at += 8)
            _mm512_store_pd(at, Sleef_cinz_logd8_u10avx512fnofma(_mm512_load_pd(at)));
}
