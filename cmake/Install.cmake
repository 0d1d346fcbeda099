# `cmake --install` and the Debian package.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/bisbench)
set(data_dir ${CMAKE_INSTALL_DATADIR}/bisbench)

foreach(library bisbench bisbench_shared)
  target_include_directories(${library} INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_compile_features(${library} INTERFACE c_std_11)
endforeach()
set_target_properties(bisbench_program bisbench_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS bisbench_program)
# With a plain libbisbench.so, -lbisbench would stop meaning the static library, and programs linked
# that way under a private prefix would not find it when they run.
install(TARGETS bisbench bisbench_shared EXPORT bisbench_targets LIBRARY NAMELINK_SKIP)

# The sweeps name their graphs by relative paths, so both keep their places in the tree.
install(DIRECTORY harness/sweeps DESTINATION ${data_dir}/harness)
install(DIRECTORY data DESTINATION ${data_dir})
install(DIRECTORY scripts/cluster DESTINATION ${data_dir} USE_SOURCE_PERMISSIONS OPTIONAL)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md BENCHMARKS.md CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

set(generated ${PROJECT_BINARY_DIR}/generated)
install(CODE "set(source \"${PROJECT_SOURCE_DIR}\")
              set(generated \"${generated}\")
              set(program \"$<TARGET_FILE:bisbench_program>\")")
install(SCRIPT cmake/GenerateForInstall.cmake)
file(MAKE_DIRECTORY ${generated})
install(DIRECTORY ${generated}/include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/bisbench)
install(FILES ${generated}/bisbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/bisbench.bash RENAME bisbench
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(EXPORT bisbench_targets NAMESPACE bisbench:: FILE bisbenchTargets.cmake
        DESTINATION ${package_dir})
write_basic_package_version_file(${generated}/bisbenchConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion)
install(FILES cmake/bisbenchConfig.cmake cmake/FindFLINT.cmake
              ${generated}/bisbenchConfigVersion.cmake DESTINATION ${package_dir})

# The pkg-config files find the prefix from their own place, since --prefix can move it. Users of
# the static library link everything that it uses.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN FLINT_LIBRARIES " " pc_flint)
set(pc_openmp ${OpenMP_C_FLAGS})
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  set(pc_openmp -lgomp) # so that a program built with clang gets the right runtime too
endif()
get_target_property(shared_version bisbench_shared SOVERSION)
foreach(name bisbench bisbench-shared)
  configure_file(cmake/${name}.pc.in ${generated}/${name}.pc @ONLY)
  install(FILES ${generated}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The bisbench authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Counts and samples independent sets in regular bipartite graphs, and times the
kernels that do it. Has the program, the C library and the standard sweeps.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
# To the program's shared libraries, add what `report` runs and what the headers and library need.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "gnuplot-nox | gnuplot, libflint-dev, zlib1g-dev")
# These are loaded at run time. Debian names a library's package after its file.
string(REGEX MATCH "[0-9]+$" igraph_number ${IGRAPH})
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libopenblas0, libarchive13 | libarchive13t64, "
       "libigraph${igraph_number} | libigraph${igraph_number}t64")
if(FLINT_ARB_LIBRARY)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libflint-arb-dev")
endif()
include(CPack)
