/* What a model does that ties LPs, and that its author could mend: such as a direct call from one
 * to another. These ties are kept apart from the links, so that a plan can be made without them
 * too. */
#ifndef EPHOLD_CORE_OBSTACLES_H
#define EPHOLD_CORE_OBSTACLES_H

#include "links.h"

enum { MOST_OBSTACLES = 16, OBSTACLE_TEXT = 200 };

/* All the ties of one kind that one class causes. */
typedef struct {
    const char *kind; /* a word of docs/recording.md */
    char culprit[OBSTACLE_TEXT], detail[OBSTACLE_TEXT];
    uint32_t source, target; /* the first pair of LPs */
    uint64_t pairs;
} Obstacle;

/* It starts as {0}. */
typedef struct {
    Links ties;
    Obstacle item[MOST_OBSTACLES];
    size_t count;
} Obstacles;

/* Ties two LPs, unless an obstacle does so already. `detail` may be empty. */
void obstacles_add(Obstacles *obstacles, const char *kind, const char *culprit, const char *detail,
                   uint32_t source, uint32_t target);

/* As a JSON array. */
void obstacles_write(const Obstacles *obstacles, FILE *stream);

#endif
