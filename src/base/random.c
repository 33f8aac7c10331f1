#include "base/random.h"

#include <Random123/threefry.h>
#include <math.h>
#include <string.h>

Random random_stream(uint64_t seed, Purpose purpose, uint64_t index) {
    return (Random){.key = {seed, purpose, index, 0}};
}

uint64_t random_bits(Random *random) {
    if (random->drawn % 4 == 0) {
        threefry4x64_key_t key;
        memcpy(key.v, random->key, sizeof key.v);
        threefry4x64_ctr_t counter = {{random->drawn / 4, 0, 0, 0}};
        threefry4x64_ctr_t block = threefry4x64(counter, key);
        memcpy(random->buffer, block.v, sizeof block.v);
    }
    return random->buffer[random->drawn++ % 4];
}

double random_uniform(Random *random) {
    return ((double)(random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

size_t random_below(Random *random, size_t count) {
    return (size_t)(random_bits(random) % count);
}

double random_scale(Random *random, double low, double high) {
    return low * pow(high / low, random_uniform(random));
}
