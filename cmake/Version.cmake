# Sets `bisbench_release` from the header that states it.
set(version_header ${CMAKE_CURRENT_LIST_DIR}/../kernels/core/version.h)
file(STRINGS ${version_header} bisbench_release REGEX "^#define BIS_VERSION_[A-Z]+ [0-9]+$")
list(TRANSFORM bisbench_release REPLACE ".* " "")
list(JOIN bisbench_release . bisbench_release)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_header})
