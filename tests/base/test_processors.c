#define _GNU_SOURCE /* for sched_setaffinity */
#include "tests/support.h"

#include "base/threads.h"

#include <sched.h>

TEST(the_processor_count_follows_the_affinity) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    cpu_set_t chosen;
    assert_int_equal(sched_getaffinity(0, sizeof allowed, &allowed), 0);
    CPU_ZERO(&chosen);
    unsigned count = 0;
    for (size_t processor = 0; processor < CPU_SETSIZE; processor++) {
        if (!CPU_ISSET(processor, &allowed))
            continue;
        CPU_SET(processor, &chosen);
        count++;
        assert_int_equal(sched_setaffinity(0, sizeof chosen, &chosen), 0);
        assert_int_equal(processor_count(), count);
    }
#else
    skip();
#endif
}

RUN_TESTS(CASE(the_processor_count_follows_the_affinity))
