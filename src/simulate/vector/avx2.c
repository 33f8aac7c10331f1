/* The run kernel, compiled with -mavx2. */
#define VECTOR_BYTES 32
#define STRIP_VECTORS 4
#define KERNEL run_kernel_avx2
#define KERNEL_NAME "avx2"
#include "simulate/vector/kernel.h"
