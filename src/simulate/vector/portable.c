/* The run kernel for any processor: SSE2 on x86-64, NEON on ARM. */
#define VECTOR_BYTES 16
#define STRIP_VECTORS 2
#define KERNEL run_kernel_portable
#define KERNEL_NAME "portable"
#include "simulate/vector/kernel.h"
