/* The engine. Each instruction set includes this with its own width. */
#include "simulate/vector/samplers.h"
#include "simulate/vector/walks.h"

const Engine ENGINE = {ENGINE_NAME,  draw_durations, draw_uniforms, polynomial,  walk_turns,
                       walk_windows, add_control,    centre,        add_products};
