# A project of its own, that uses an installed bisbench.
cmake_minimum_required(VERSION 3.18)
project(bisbench_example LANGUAGES C)

find_package(bisbench 0.1 REQUIRED)
add_executable(count count.c)
target_link_libraries(count PRIVATE bisbench::bisbench)
