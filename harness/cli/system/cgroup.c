/* /proc/self/cgroup names the group within each hierarchy, and /proc/self/mountinfo says which part
 * of a hierarchy is mounted where. A container often sees only the part from its own group down. */
#include "harness/cli/system/cgroup.h"

#include <ctype.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    return length > 0 && (size_t)length < sizeof path ? fopen(path, "re") : NULL;
}

/* The number on the line that starts with `key`. Version 2 writes no limit as "max", and version 1
 * as nearly 2^63. */
static uint64_t limit_in(const char *folder, const char *name, const char *key) {
    FILE *file = open_in(folder, name);
    if (file == NULL) {
        return UINT64_MAX;
    }
    uint64_t limit = UINT64_MAX;
    char line[128];
    while (fgets(line, sizeof line, file) != NULL) {
        if (strncmp(line, key, strlen(key)) == 0 && isdigit((unsigned char)line[strlen(key)])) {
            limit = strtoull(line + strlen(key), NULL, 10);
        }
    }
    fclose(file);
    return limit >> 62 != 0 ? UINT64_MAX : limit;
}

static uint64_t limit_of_group(const char *folder) {
    /* Above memory.high a process is not killed, but slowed to a crawl. */
    const uint64_t version_2 =
        least(limit_in(folder, "memory.max", ""), limit_in(folder, "memory.high", ""));
    /* The second figure covers groups above the mount too. */
    const uint64_t version_1 = least(limit_in(folder, "memory.limit_in_bytes", ""),
                                     limit_in(folder, "memory.stat", "hierarchical_memory_limit "));
    return least(version_1, version_2);
}

static bool lists_memory(const char *controllers) {
    const char *found = strstr(controllers, "memory");
    return found != NULL && (found == controllers || found[-1] == ',') &&
           strchr(",\n", found[strlen("memory")]) != NULL;
}

/* mountinfo writes a space as \040. */
static char *unescaped(char *path) {
    char *to = path;
    for (const char *from = path; *from != '\0'; from++) {
        if (from[0] == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to++ = (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0'));
            from += 3;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return path;
}

/* `mounted` is the group that appears at `mount_point`. */
static uint64_t limit_under_mount(const char *root, const char *mount_point, const char *mounted,
                                  const char *group) {
    const size_t hidden = strcmp(mounted, "/") == 0 ? 0 : strlen(mounted);
    if (strncmp(group, mounted, hidden) != 0 || strchr("/", group[hidden]) == NULL ||
        strncmp(group + hidden, "/../", strlen("/../")) == 0) {
        return UINT64_MAX;
    }
    char folder[PATH_MAX];
    const int length = snprintf(folder, sizeof folder, "%s%s%s", root, mount_point, group + hidden);
    if (length <= 0 || (size_t)length >= sizeof folder) {
        return UINT64_MAX;
    }
    char *below_mount = folder + strlen(root) + strlen(mount_point);
    uint64_t limit = limit_of_group(folder);
    for (char *slash; (slash = strrchr(below_mount, '/')) != NULL;) {
        *slash = '\0';
        limit = least(limit, limit_of_group(folder));
    }
    return limit;
}

/* A line is: ID PARENT DEVICE MOUNTED MOUNT-POINT OPTIONS... - TYPE SOURCE OPTIONS */
static uint64_t limit_in_hierarchy(const char *root, const char *group, bool version_2) {
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    if (mounts == NULL) {
        return UINT64_MAX;
    }
    uint64_t limit = UINT64_MAX;
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, mounts) > 0;) {
        if (strstr(line, version_2 ? " - cgroup2 " : " - cgroup ") == NULL ||
            (!version_2 && !lists_memory(strrchr(line, ' ') + 1))) {
            continue;
        }
        char *fields[5];
        char *rest = line;
        for (size_t i = 0; i < 5; i++) {
            fields[i] = strsep(&rest, " ");
        }
        if (rest != NULL) {
            limit = least(
                limit, limit_under_mount(root, unescaped(fields[4]), unescaped(fields[3]), group));
        }
    }
    free(line);
    fclose(mounts);
    return limit;
}

/* A line is ID:CONTROLLERS:GROUP, with no controllers in version 2. */
uint64_t cgroup_memory_limit(const char *root) {
    FILE *groups = open_in(root, "proc/self/cgroup");
    if (groups == NULL) {
        return UINT64_MAX;
    }
    uint64_t limit = UINT64_MAX;
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, groups) > 0;) {
        char *group = line;
        group[strcspn(group, "\n")] = '\0';
        strsep(&group, ":");
        const char *controllers = strsep(&group, ":");
        if (group != NULL && (controllers[0] == '\0' || lists_memory(controllers))) {
            limit = least(limit, limit_in_hierarchy(root, group, controllers[0] == '\0'));
        }
    }
    free(line);
    fclose(groups);
    return limit;
}
