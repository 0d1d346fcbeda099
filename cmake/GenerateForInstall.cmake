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

# The public headers are those that bisbench.h reaches. Their includes get a `bisbench/` in front,
# so that folders called `kernels` and `formats` stay off a user's search path.
file(REMOVE_RECURSE ${generated}/include)
set(waiting include/bisbench/bisbench.h)
while(waiting)
  list(POP_FRONT waiting header)
  string(REPLACE include/bisbench/ "" copy ${header})
  if(NOT EXISTS ${generated}/include/${copy})
    file(READ ${source}/${header} text)
    string(REGEX MATCHALL "#include \"[^\"]+" reached "${text}")
    list(TRANSFORM reached REPLACE "#include \"" "")
    list(APPEND waiting ${reached})
    string(REGEX REPLACE "#include \"([^\"]+)\"" "#include <bisbench/\\1>" text "${text}")
    file(WRITE ${generated}/include/${copy} "${text}")
  endif()
endwhile()

file(GLOB_RECURSE forwarding RELATIVE ${source}/include/forwarding ${source}/include/forwarding/*.h)
foreach(header IN LISTS forwarding)
  file(READ ${source}/include/forwarding/${header} text)
  string(REGEX REPLACE "#include \"([^\"]+)\"" "#include <bisbench/\\1>" text "${text}")
  file(WRITE ${generated}/include/${header} "${text}")
endforeach()
