pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC bisbench_harness PkgConfig::CRITERION)
target_compile_definitions(test_support PUBLIC
                           BISBENCH_PROGRAM="$<TARGET_FILE:bisbench_program>"
                           BISBENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Each folder that holds a test_*.c is one Criterion program.
file(GLOB test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
list(TRANSFORM test_files REPLACE "/.*" "" OUTPUT_VARIABLE suites)
list(REMOVE_DUPLICATES suites)
foreach(suite IN LISTS suites)
  file(GLOB suite_sources CONFIGURE_DEPENDS ${suite}/*.c)
  add_executable(test_${suite} ${suite_sources})
  target_link_libraries(test_${suite} PRIVATE test_support)
  add_dependencies(test_${suite} bisbench_program)
  add_test(NAME ${suite} COMMAND test_${suite} --jobs 1)
  # Without abort_on_error, Criterion passes a test that leaks. Spinning OpenMP threads would
  # starve the suites that run beside this one.
  set_tests_properties(${suite} PROPERTIES TIMEOUT 600
                       ENVIRONMENT "ASAN_OPTIONS=abort_on_error=1;OMP_WAIT_POLICY=passive")
endforeach()
