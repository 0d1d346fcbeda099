/* Memory that is released in one step, and growing lists that live in it. A sweep or a saved run
 * keeps all its structs and strings in one arena, so that they may point to each other freely. */
#ifndef BIS_SUPPORT_ARENA_H
#define BIS_SUPPORT_ARENA_H

#include <jansson.h>
#include <stddef.h>

/* A zeroed one is empty. Like FLINT's numbers, it ends the program if the system has no memory. */
typedef struct {
    struct arena_block *newest;
} arena;

/* Leaves it empty, and ready for use. */
void arena_clear(arena *memory);

/* Zeroed. */
void *arena_allocate(arena *memory, size_t count, size_t size);
char *formatted(arena *memory, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Takes over the reference, and returns the value, which may be NULL. */
json_t *arena_keep(arena *memory, json_t *value);

/* A zeroed list is empty. A copy shares its items, so only one of the two may grow. */
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names being declared
#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
    }

/* `item` points to each item in turn. The list must not grow meanwhile. */
#define FOR_EACH(item, list)                                                                       \
    for (__typeof__(*(list).items) *item = (list).items;                                           \
         item != NULL && item < (list).items + (list).count; item++)
// NOLINTEND(bugprone-macro-parentheses)

/* Appends the last argument. This may move the items. */
#define APPEND(memory, list, ...)                                                                  \
    ((list).items =                                                                                \
         list_with_room(memory, (list).items, (list).count, sizeof(__typeof__(*(list).items))),    \
     (list).items[(list).count] = (__VA_ARGS__), (void)(list).count++)

/* For APPEND. */
void *list_with_room(arena *memory, void *items, size_t count, size_t item_size);

#endif
