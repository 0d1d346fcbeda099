# Gives the harness its record of the compiler, flags and commit. The commit can change without a
# new configuration, so this file also runs as a script in every build.

if(CMAKE_SCRIPT_MODE_FILE)
  set(commit "")
  find_program(git_program git)
  if(git_program AND EXISTS "${source_folder}/.git")
    execute_process(COMMAND "${git_program}" describe --always --dirty --abbrev=12 --exclude=*
                    WORKING_DIRECTORY "${source_folder}" OUTPUT_VARIABLE commit
                    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
  if(commit STREQUAL "")
    set(commit unknown)
  endif()
  configure_file("${output}.in" "${output}" @ONLY) # touches the output only if it changes
  return()
endif()

function(bisbench_add_build_info target)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  separate_arguments(flags UNIX_COMMAND "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${type}}")
  get_directory_property(options COMPILE_OPTIONS)
  list(APPEND flags ${options} ${OpenMP_C_FLAGS})
  list(FILTER flags EXCLUDE REGEX "^-W|/") # warnings change no code, and paths stay private
  list(JOIN flags " " flags)
  file(RELATIVE_PATH data "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/bisbench")
  set(compiler "${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}")
  set(source_folder "${PROJECT_SOURCE_DIR}")
  set(commit "@commit@")
  set(output "${PROJECT_BINARY_DIR}/build_info.c")
  file(CONFIGURE OUTPUT "${output}.in" ESCAPE_QUOTES @ONLY CONTENT [[
#include "harness/support/build_info.h"

const build_facts build_info = {"@compiler@", "@flags@", "@commit@", "@source_folder@", "@data@"};
]])
  add_custom_target(bisbench_build_info
                    COMMAND ${CMAKE_COMMAND} "-Dsource_folder=${source_folder}" "-Doutput=${output}"
                            -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                    BYPRODUCTS "${output}" COMMENT "Noting the commit" VERBATIM)
  target_sources(${target} PRIVATE "${output}")
  add_dependencies(${target} bisbench_build_info)
endfunction()

bisbench_add_build_info(bisbench_harness)
