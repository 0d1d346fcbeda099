/* Finds a struct by its name or id, among many. */
#ifndef BIS_SUPPORT_TEXT_MAP_H
#define BIS_SUPPORT_TEXT_MAP_H

/* A zeroed one is empty. It copies its keys, and borrows its values. */
typedef struct {
    void *root;
} text_map;

/* NULL if there is no such key. */
void *text_map_get(const text_map *map, const char *key);
void text_map_set(text_map *map, const char *key, void *value);
void text_map_clear(text_map *map);

#endif
