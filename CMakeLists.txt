cmake_minimum_required(VERSION 3.18)

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_BINARY_DIR)
  message(FATAL_ERROR "An in-source build would overwrite the Makefile. Delete CMakeCache.txt "
                      "and CMakeFiles, then run `make` or `cmake -S . -B build`.")
endif()

include(cmake/Version.cmake)
project(bisbench VERSION ${bisbench_release} LANGUAGES C
        DESCRIPTION "Kernels and benchmarks for counting independent sets in bipartite graphs")

option(BISBENCH_TESTS "Build the tests (needs Criterion)" OFF)
option(BISBENCH_WERROR "Treat warnings as errors" OFF)
set(BISBENCH_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE)
# Fused multiply-adds would make floating-point answers depend on the processor.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes)
if(CMAKE_C_COMPILER_ID MATCHES Clang)
  add_compile_options(-Wno-pass-failed) # an `omp simd` loop stays scalar under the sanitizers
endif()
if(BISBENCH_WERROR)
  add_compile_options(-Werror)
endif()
if(BISBENCH_SANITIZE)
  add_compile_options(-fsanitize=${BISBENCH_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${BISBENCH_SANITIZE})
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)

# Sources are globbed so that a new variant is one file and one table row.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS kernels/*.c generators/*.c formats/*.c)
add_library(bisbench STATIC ${library_sources})
set_target_properties(bisbench PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(bisbench PRIVATE -fno-semantic-interposition)
target_include_directories(bisbench PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
set(public_libraries FLINT::FLINT m)
set(private_libraries OpenMP::OpenMP_C ZLIB::ZLIB ${CMAKE_DL_LIBS})
target_link_libraries(bisbench PUBLIC ${public_libraries} PRIVATE ${private_libraries})
set_source_files_properties(kernels/dense/openblas.c PROPERTIES
                            COMPILE_DEFINITIONS BISBENCH_OPENBLAS="${OPENBLAS_LIBRARY}")
set_source_files_properties(formats/markup/igraph_child.c PROPERTIES
                            COMPILE_DEFINITIONS BISBENCH_IGRAPH="${IGRAPH}")
set_source_files_properties(formats/packing/archive.c PROPERTIES
                            COMPILE_DEFINITIONS BISBENCH_LIBARCHIVE="${LIBARCHIVE}")
foreach(folder IN LISTS IGRAPH_INCLUDE_DIRS LIBARCHIVE_INCLUDE_DIRS)
  set_property(SOURCE formats/markup/igraph_child.c formats/packing/archive.c
               APPEND PROPERTY COMPILE_OPTIONS -isystem${folder})
endforeach()
include(cmake/SharedLibrary.cmake)

file(GLOB_RECURSE harness_sources CONFIGURE_DEPENDS harness/*.c)
list(FILTER harness_sources EXCLUDE REGEX "/cli/main\\.c$")
add_library(bisbench_harness STATIC ${harness_sources})
target_compile_definitions(bisbench_harness PUBLIC BISBENCH_VERSION="${PROJECT_VERSION}")
target_link_libraries(bisbench_harness PUBLIC bisbench PkgConfig::JANSSON PkgConfig::INIH
                                              Threads::Threads)

include(cmake/BuildInfo.cmake)

add_executable(bisbench_program harness/cli/main.c)
set_target_properties(bisbench_program PROPERTIES OUTPUT_NAME bisbench)
target_link_libraries(bisbench_program PRIVATE bisbench_harness)
add_dependencies(bisbench_program bisbench_shared) # so that this one target is enough to install

include(cmake/Install.cmake)
add_subdirectory(peers)

if(BISBENCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
