# For find_package(bisbench). Defines bisbench::bisbench.
include(CMakeFindDependencyMacro)

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_dependency(FLINT)
list(POP_FRONT CMAKE_MODULE_PATH)
find_dependency(OpenMP COMPONENTS C)
find_dependency(ZLIB)
find_dependency(PkgConfig)
pkg_search_module(NAUTY REQUIRED QUIET IMPORTED_TARGET nauty libnauty)

include(${CMAKE_CURRENT_LIST_DIR}/bisbenchTargets.cmake)
