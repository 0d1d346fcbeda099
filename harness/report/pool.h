/* Memory that is released all at once, and lists that grow in it. Every struct and text of a report
 * lives in the pool that its maker was given, so none is freed by itself. */
#ifndef BIS_REPORT_POOL_H
#define BIS_REPORT_POOL_H

#include <stddef.h>

/* Start from zero. */
typedef struct {
    struct pool_block *newest;
} pool;

/* Zeroed. Like FLINT's allocator, it does not return if memory runs out. */
void *pool_allocate(pool *memory, size_t count, size_t size);
void pool_clear(pool *memory);

/* Start from zero. Copies of a list share their items, so only one of them may be appended to. */
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names being declared
#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
    }
#define FOR_EACH(type, item, list)                                                                 \
    for (type *item = (list).items; item != NULL && item < (list).items + (list).count; item++)
// NOLINTEND(bugprone-macro-parentheses)

/* The items may move. */
// NOLINTBEGIN(bugprone-sizeof-expression): the items may be pointers
#define APPEND(memory, list, ...)                                                                  \
    do {                                                                                           \
        (list).items =                                                                             \
            pool_make_room(memory, (void *)(list).items, (list).count, sizeof *(list).items);      \
        (list).items[(list).count] = (__VA_ARGS__);                                                \
        (list).count++;                                                                            \
    } while (0)
// NOLINTEND(bugprone-sizeof-expression)

/* For APPEND: the items, with room for one more. */
void *pool_make_room(pool *memory, void *items, size_t count, size_t size);

#endif
