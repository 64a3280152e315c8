/* Ties beyond the first few obstacles still hold, and only go unnamed. */
#include "obstacles.h"

#include "file.h"

#include <string.h>

void obstacles_add(Obstacles *obstacles, const char *kind, const char *culprit, const char *detail,
                   uint32_t source, uint32_t target)
{
    if (source == target || links_get(&obstacles->ties, source, target))
        return;
    links_state(&obstacles->ties, source, target, 0, true);
    links_state(&obstacles->ties, target, source, 0, true);
    Obstacle *item = obstacles->item;
    Obstacle *end = item + obstacles->count;
    while (item < end && (strcmp(item->kind, kind) != 0 ||
                          strncmp(item->culprit, culprit, OBSTACLE_TEXT - 1) != 0))
        item++;
    if (item < end) {
        item->pairs++;
    } else if (obstacles->count < MOST_OBSTACLES) {
        obstacles->count++;
        *item = (Obstacle){.kind = kind, .source = source, .target = target, .pairs = 1};
        snprintf(item->culprit, OBSTACLE_TEXT, "%s", culprit);
        snprintf(item->detail, OBSTACLE_TEXT, "%s", detail);
    }
}

void obstacles_write(const Obstacles *obstacles, FILE *stream)
{
    putc('[', stream);
    for (size_t i = 0; i < obstacles->count; i++) {
        const Obstacle *item = &obstacles->item[i];
        fprintf(stream, "%s{\"kind\": \"%s\", \"class\": ", i ? ",\n    " : "", item->kind);
        file_put_json_string(stream, item->culprit);
        fputs(", \"detail\": ", stream);
        file_put_json_string(stream, item->detail);
        fputs(", \"source\": ", stream);
        file_put_count(stream, item->source, ',');
        fputs(" \"target\": ", stream);
        file_put_count(stream, item->target, ',');
        fputs(" \"pairs\": ", stream);
        file_put_count(stream, item->pairs, '}');
    }
    putc(']', stream);
}
