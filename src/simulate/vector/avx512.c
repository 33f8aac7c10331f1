/* The engine, compiled with -mavx512f -mavx512dq. */
#define VECTOR_BYTES 64
#define STRIP_VECTORS 4
#define ENGINE engine_avx512
#define ENGINE_NAME "avx512"
#include "simulate/vector/engine.h"
