/* Storing names, hashing them, and putting them in LP order. */
#include "base/names.h"

#include "base/number.h"
#include "base/sort.h"
#include "base/unicode.h"

#include <string.h>

/* All characters below U+0300, which starts with this byte, are in composed form. */
enum { FIRST_COMBINING_BYTE = 0xcc };

/* *plain is true if the name is sure to be in composed form. */
static inline uint64_t hash_name(const char *name, bool *plain)
{
    uint64_t hash = 0xcbf29ce484222325ULL; /* FNV-1a */
    unsigned char largest = 0;
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        hash = (hash ^ *at) * 0x100000001b3ULL;
        largest = *at > largest ? *at : largest;
    }
    *plain = largest < FIRST_COMBINING_BYTE;
    return random_mix(hash);
}

static __attribute__((noinline)) uint32_t *slot_of_composed(const Names *names, const char *name)
{
    UnicodeRoom room[2];
    const char *composed = unicode_compose(name, &room[0]);
    size_t mask = names->slot_count - 1;
    size_t at = hash_name(composed, &(bool){0}) & mask;
    for (; names->slots[at]; at = (at + 1) & mask) {
        const char *held = names_get(names, names->slots[at] - 1);
        if (strcmp(held, composed) == 0 ||
            (names->uncomposed && strcmp(unicode_compose(held, &room[1]), composed) == 0))
            break;
    }
    return &names->slots[at];
}

/* The slot that holds `name`, or the empty one where it belongs. */
static uint32_t *slot_of(const Names *names, const char *name)
{
    bool plain;
    size_t mask = names->slot_count - 1;
    size_t at = hash_name(name, &plain) & mask;
    if (!plain || names->uncomposed)
        return slot_of_composed(names, name);
    while (names->slots[at] && strcmp(names_get(names, names->slots[at] - 1), name) != 0)
        at = (at + 1) & mask;
    return &names->slots[at];
}

static __attribute__((noinline)) bool is_uncomposed(const char *name)
{
    UnicodeRoom room;
    return strcmp(unicode_compose(name, &room), name) != 0;
}

static bool may_be_uncomposed(const char *name)
{
    while (*name && (unsigned char)*name < FIRST_COMBINING_BYTE)
        name++;
    return *name;
}

/* Adds a name of `length` bytes, which the caller writes at *place. */
static inline Status append_blank(Pool *pool, Names *names, size_t length, char **place)
{
    RESERVE(pool, names->bytes, names->byte_capacity, names->used + length + 1);
    RESERVE(pool, names->start, names->start_capacity, (size_t)names->count + 1);
    *place = names->bytes + names->used;
    names->start[names->count++] = names->used;
    names->used += length + 1;
    (*place)[length] = '\0';
    return STATUS_OK;
}

Status names_append(Pool *pool, Names *names, const char *name)
{
    char *place;
    size_t length = strlen(name);
    TRY(append_blank(pool, names, length, &place));
    memcpy(place, name, length + 1);
    return STATUS_OK;
}

Status names_append_number(Pool *pool, Names *names, uint64_t number)
{
    char *place;
    size_t length = 1;
    for (uint64_t power = 10; length < 20 && power <= number; power *= 10)
        length++;
    TRY(append_blank(pool, names, length, &place));
    for (; length; number /= 10)
        place[--length] = (char)('0' + number % 10);
    return STATUS_OK;
}

Status names_index(Pool *pool, Names *names)
{
    if (names->slot_count <= 2 * (size_t)names->count) {
        size_t slot_count = 64;
        while (slot_count <= 3 * (size_t)names->count)
            slot_count *= 2;
        pool_release(pool, names->slots);
        names->slot_count = 0;
        names->indexed = 0;
        NEW(pool, names->slots, slot_count);
        names->slot_count = slot_count;
    }
    while (names->indexed < names->count) {
        const char *name = names_get(names, names->indexed++);
        names->uncomposed = names->uncomposed || (may_be_uncomposed(name) && is_uncomposed(name));
        names->worded = names->worded || !number_is_integer(name);
        uint32_t *slot = slot_of(names, name);
        if (!*slot)
            *slot = names->indexed;
    }
    return STATUS_OK;
}

uint32_t names_find(const Names *names, const char *name)
{
    return names->slot_count ? *slot_of(names, name) - 1 : NONE;
}

Status names_intern(Pool *pool, Names *names, const char *name, uint32_t *index)
{
    *index = names_find(names, name);
    if (*index != NONE)
        return STATUS_OK;
    *index = names->count;
    TRY(names_append(pool, names, name));
    return names_index(pool, names);
}

/* Compares as text, so that integers of any length are exact. */
static bool integer_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    const char *x = names_get(context, *a);
    const char *y = names_get(context, *b);
    bool negative = *x == '-';
    if (negative != (*y == '-'))
        return negative;
    x += strspn(x, "+-0");
    y += strspn(y, "+-0");
    size_t x_digits = strlen(x);
    size_t y_digits = strlen(y);
    int sign = x_digits == y_digits ? strcmp(x, y) : x_digits < y_digits ? -1 : 1;
    return sign ? (sign < 0) != negative : *a < *b;
}
SORT_DEFINE(sort_integers, uint32_t, integer_before)

Status names_order(Pool *pool, const Names *names, uint32_t **order)
{
    NEW(pool, *order, names->count);
    bool integers = true;
    for (uint32_t i = 0; i < names->count; i++) {
        (*order)[i] = i;
        integers = integers && number_is_integer(names_get(names, i));
    }
    if (integers)
        sort_integers(*order, names->count, names);
    return STATUS_OK;
}

Status names_select(Pool *pool, const Names *names, const uint32_t *order, uint32_t count,
                    Names *selected)
{
    *selected = (Names){0};
    for (uint32_t i = 0; i < count; i++)
        TRY(names_append(pool, selected, names_get(names, order[i])));
    return STATUS_OK;
}
