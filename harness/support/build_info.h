/* Facts about this build, written by cmake/BuildInfo.cmake each time the program is built. */
#ifndef BIS_SUPPORT_BUILD_INFO_H
#define BIS_SUPPORT_BUILD_INFO_H

typedef struct {
    const char *compiler, *flags, *commit;
    const char *source_folder;
    const char *data_from_program; /* from an installed program's folder to share/bisbench */
} build_facts;

extern const build_facts build_info;

#endif
