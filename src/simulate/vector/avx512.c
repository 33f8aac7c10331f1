/* The run kernel, compiled with -mavx512f -mavx512dq. */
#define VECTOR_BYTES 64
#define STRIP_VECTORS 4
#define KERNEL run_kernel_avx512
#define KERNEL_NAME "avx512"
#include "simulate/vector/kernel.h"
