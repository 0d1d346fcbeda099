list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(FLINT REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
pkg_search_module(NAUTY REQUIRED IMPORTED_TARGET nauty libnauty)

# OpenBLAS is not linked: kernels/core/openblas.c loads it when a kernel first needs it.
find_library(OPENBLAS_LIBRARY NAMES libopenblas.so.0 libopenblas.so REQUIRED)
