pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC bisbench_harness PkgConfig::CRITERION)
target_compile_definitions(test_support PUBLIC
                           BISBENCH_PROGRAM="$<TARGET_FILE:bisbench_program>"
                           BISBENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Criterion's macros are slow to optimise, and the tests spend their time in the library.
add_compile_options(-O1)

function(add_criterion_test name program filter)
  add_test(NAME ${name} COMMAND ${program} --jobs 1 --color=never --filter ${filter})
  # Criterion passes when its filter matches nothing, and, without abort_on_error, when a test
  # leaks. Spinning OpenMP threads would starve the suites that run beside this one.
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "Tested: 0 "
                       ENVIRONMENT "ASAN_OPTIONS=abort_on_error=1;OMP_WAIT_POLICY=passive")
endfunction()

# Each folder that holds a test_*.c is one Criterion program. Its suite `slow`, if it has one, is
# a test of its own that `ctest -LE slow` leaves out.
file(GLOB test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${test_files})
list(TRANSFORM test_files REPLACE "/.*" "" OUTPUT_VARIABLE areas)
list(REMOVE_DUPLICATES areas)
foreach(area IN LISTS areas)
  file(GLOB area_sources CONFIGURE_DEPENDS ${area}/*.c)
  add_executable(test_${area} ${area_sources})
  target_link_libraries(test_${area} PRIVATE test_support)
  add_dependencies(test_${area} bisbench_program)
  set(has_slow_suite FALSE)
  foreach(source IN LISTS area_sources)
    file(STRINGS ${source} slow_tests REGEX "Test\\(slow,")
    if(slow_tests)
      set(has_slow_suite TRUE)
    endif()
  endforeach()
  if(has_slow_suite)
    add_criterion_test(${area} test_${area} "!(slow/*)")
    add_criterion_test(${area}-slow test_${area} "slow/*")
    set_tests_properties(${area}-slow PROPERTIES LABELS slow)
  else()
    add_criterion_test(${area} test_${area} "*")
  endif()
endforeach()

add_executable(example_count ${PROJECT_SOURCE_DIR}/examples/count.c)
target_include_directories(example_count PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(example_count PRIVATE bisbench)
add_test(NAME example COMMAND example_count hypercube:d=4)
set_tests_properties(example PROPERTIES PASS_REGULAR_EXPRESSION "^743\n$")

add_subdirectory(${PROJECT_SOURCE_DIR}/fuzz ${PROJECT_BINARY_DIR}/fuzz)
