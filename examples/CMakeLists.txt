# A project of its own, that uses an installed bisbench.
cmake_minimum_required(VERSION 3.18)
project(bisbench_example LANGUAGES C)

find_package(bisbench 0.1 REQUIRED)
add_executable(count count.c)
target_link_libraries(count PRIVATE bisbench::bisbench)

# The same in C++, if there is a compiler for it, and with the shared library.
include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  add_executable(count_cpp count.cpp)
  target_link_libraries(count_cpp PRIVATE bisbench::shared)
endif()
