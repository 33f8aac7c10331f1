/* The engine. Each instruction set includes this with its own width. */
#include "simulate/vector/queue.h"
#include "simulate/vector/samplers.h"
#include "simulate/vector/shared_queue.h"
#include "simulate/vector/shared_walks.h"

const Engine ENGINE = {ENGINE_NAME, draw_durations,     draw_uniforms,     polynomial,
                       walk_turns,  walk_ranges,        walk_shared_turns, walk_lottery,
                       serve_queue, serve_shared_queue, add_control,       centre,
                       add_products};
