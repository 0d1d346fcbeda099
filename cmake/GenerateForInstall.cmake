# Run at install time, with `source`, `generated` and `program` set.
cmake_policy(VERSION 3.18)

foreach(kind_and_suffix "man;1" "bash;bash")
  list(GET kind_and_suffix 0 kind)
  list(GET kind_and_suffix 1 suffix)
  execute_process(COMMAND ${program} manual ${kind} OUTPUT_FILE ${generated}/bisbench.${suffix}
                  RESULT_VARIABLE failure)
  if(failure)
    message(FATAL_ERROR "`bisbench manual ${kind}` failed: ${failure}")
  endif()
endforeach()

include(${source}/cmake/PublicHeaders.cmake)
file(GLOB_RECURSE forwarding RELATIVE ${source}/include/forwarding ${source}/include/forwarding/*.h)

# Includes get a `bisbench/` in front, so that folders called `kernels` and `formats` stay off a
# user's search path.
function(copy_header from to notice)
  file(READ ${source}/${from} text)
  string(REGEX MATCHALL "#include \"[^\"]+" included "${text}")
  list(TRANSFORM included REPLACE "#include \"" "")
  list(REMOVE_ITEM included ${public_headers} ${kept_headers})
  if(included)
    message(FATAL_ERROR "${from} is installed, but includes ${included}, which "
                        "cmake/PublicHeaders.cmake does not list")
  endif()
  string(REGEX REPLACE "#include \"([^\"]+)\"" "#include <bisbench/\\1>" text "${text}")
  file(WRITE ${generated}/include/${to} "${notice}${text}")
endfunction()

file(REMOVE_RECURSE ${generated}/include)
copy_header(include/bisbench/bisbench.h bisbench.h "")
foreach(header IN LISTS public_headers)
  copy_header(${header} ${header} "")
endforeach()
foreach(header IN LISTS kept_headers)
  copy_header(${header} ${header}
              "/* Kept for compatibility: a detail of the kernels that new code should not use. */\n")
endforeach()
foreach(header IN LISTS forwarding)
  copy_header(include/forwarding/${header} ${header} "")
endforeach()
