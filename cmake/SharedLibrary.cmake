# The shared library, from the static one's objects. Structs may grow in a minor release, so the
# name that programs load has the minor number in it.
add_library(bisbench_shared SHARED $<TARGET_OBJECTS:bisbench>)
add_dependencies(bisbench_shared bisbench)
set(exports ${CMAKE_CURRENT_LIST_DIR}/exports.map)
set_target_properties(bisbench_shared PROPERTIES
                      OUTPUT_NAME bisbench EXPORT_NAME shared LINKER_LANGUAGE C
                      VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
                      LIBRARY_OUTPUT_DIRECTORY shared LINK_DEPENDS ${exports})
target_link_options(bisbench_shared PRIVATE LINKER:--version-script=${exports}
                                            LINKER:-Bsymbolic-functions)
target_link_libraries(bisbench_shared PUBLIC ${public_libraries} PRIVATE ${private_libraries})
