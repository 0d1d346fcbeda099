/* Libraries that few files need are loaded when one does, so that they cost other runs no time or
 * address space, and programs that use bisbench need not link them. */
#ifndef BIS_FORMATS_PACKING_ON_DEMAND_H
#define BIS_FORMATS_PACKING_ON_DEMAND_H

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

/* A member of a struct that points to the library's function of the same name. */
#define BIS_POINTER_TO(function) __typeof__(function) *(function);

/* From where the build found it, or else from the system's folders. It is never unloaded. */
static inline void *bis_load_library(const char *path) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const char *slash = strrchr(path, '/');
    return library != NULL || slash == NULL ? library : dlopen(slash + 1, RTLD_NOW | RTLD_LOCAL);
}

/* ISO C has no cast from dlsym's result to a pointer to a function. */
static inline bool bis_load_symbol(void *pointer, void *library, const char *name) {
    void *found = dlsym(library, name);
    memcpy(pointer, (const void *)&found, sizeof found);
    return found != NULL;
}

#endif
