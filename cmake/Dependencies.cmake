list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(FLINT REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)

# OpenBLAS is not linked: kernels/dense/openblas.c loads it when a kernel first needs it.
find_library(OPENBLAS_LIBRARY NAMES libopenblas.so.0 libopenblas.so REQUIRED)

# Nor are igraph and libarchive: formats/ loads them for the files that need them. `variable` gets
# the path under which the library is installed without its development files.
function(find_loaded_library variable module)
  pkg_check_modules(${variable} REQUIRED ${module})
  string(REGEX REPLACE "^lib|>=.*" "" name ${module})
  find_library(${variable}_LINK NAMES ${name} HINTS ${${variable}_LIBDIR} REQUIRED)
  get_filename_component(path ${${variable}_LINK} REALPATH)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" path ${path})
  set(${variable} ${path} PARENT_SCOPE)
endfunction()
find_loaded_library(IGRAPH igraph>=0.10)
find_loaded_library(LIBARCHIVE libarchive)
