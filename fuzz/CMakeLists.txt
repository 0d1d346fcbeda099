# Each fuzz_*.c is a libFuzzer target. Every test build compiles them; a clang build with
# AddressSanitizer can also link them, as `fuzzers` (see scripts/fuzz.sh).
file(GLOB fuzzer_sources CONFIGURE_DEPENDS fuzz_*.c)
add_custom_target(fuzzers)
set(can_fuzz FALSE)
if(CMAKE_C_COMPILER_ID MATCHES Clang AND BISBENCH_SANITIZE MATCHES address)
  set(can_fuzz TRUE)
  # Only the parsers get coverage counters, which would slow the kernels' tests in this build.
  set(parsers formats/*.c generators/*.c kernels/core/number.c harness/cli/option*.c
              harness/config/*.c harness/store/*.c harness/support/*.c harness/report/*.c
              harness/runner/external/answer.c harness/runner/external/printed_count.c)
  list(TRANSFORM parsers PREPEND ${PROJECT_SOURCE_DIR}/)
  set(parser_sources)
  foreach(pattern IN LISTS parsers)
    file(GLOB_RECURSE matches ${pattern})
    if(NOT matches)
      message(FATAL_ERROR "No source matches ${pattern}, so the fuzzers would not see into it")
    endif()
    list(APPEND parser_sources ${matches})
  endforeach()
  set_property(SOURCE ${parser_sources} DIRECTORY ${PROJECT_SOURCE_DIR}
               APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

foreach(source IN LISTS fuzzer_sources)
  get_filename_component(name ${source} NAME_WE)
  if(can_fuzz)
    add_executable(${name} EXCLUDE_FROM_ALL ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers ${name})
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_link_libraries(${name} PRIVATE bisbench_harness)
endforeach()
