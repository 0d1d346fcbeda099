/* Compiles only if the header INCLUDED still gives the names that it gave in the pinned release,
 * with the same types and values, and links only if the library still defines them.
 * scripts/check-release.sh defines SEES_x for each header x that INCLUDED reached. */
#include INCLUDED

#include <stdbool.h>
#include <stddef.h>

#define HAS_TYPE(thing, ...)                                                                       \
    __builtin_types_compatible_p(__typeof__(&(thing)), __typeof__(__VA_ARGS__) *)
#define MEMBER(field) (((STRUCT *)0)->field)
#define END_OF(field) (offsetof(STRUCT, field) + sizeof MEMBER(field))

#define VALUE(name, value) _Static_assert((name) == value##U, #name " has another value");
#define LIMIT(name, value) _Static_assert((name) >= value##U, #name " is lower");
#define ENUM(name) _Static_assert(sizeof(name) == sizeof(int), #name " is no enum");
#define TYPE(name, ...) _Static_assert(HAS_TYPE(*(name *)0, __VA_ARGS__), #name " is another type");

#define FUNCTION(name, ...)                                                                        \
    _Static_assert(HAS_TYPE(name, __VA_ARGS__), #name " has another type");                        \
    __typeof__(name) *const address_of_##name = &(name);
#define OBJECT FUNCTION

/* Initialisers without field names need the order too, so new fields go at the end. */
#define ANY_FIELD(field, ...)                                                                      \
    _Static_assert(HAS_TYPE(MEMBER(field), __VA_ARGS__), #field " has another type");
#define FIRST_FIELD(field, ...)                                                                    \
    ANY_FIELD(field, __VA_ARGS__)                                                                  \
    _Static_assert(offsetof(STRUCT, field) == 0, #field " is no longer first");
#define NEXT_FIELD(previous, field, ...)                                                           \
    ANY_FIELD(field, __VA_ARGS__)                                                                  \
    _Static_assert(offsetof(STRUCT, field) - END_OF(previous) < __alignof__(MEMBER(field)),        \
                   #field " no longer follows " #previous);

#include "0.1.0/names.inc"

int main(void) {
    return 0;
}
