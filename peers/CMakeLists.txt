# Programs to measure bisbench against. They are built only when named, and never installed.
pkg_check_modules(IGRAPH QUIET IMPORTED_TARGET igraph>=0.10)
if(IGRAPH_FOUND)
  add_executable(igraph_peer EXCLUDE_FROM_ALL igraph_peer.c)
  target_link_libraries(igraph_peer PRIVATE PkgConfig::IGRAPH)
endif()

find_library(OPENBLAS_LIBRARY openblas)
if(OPENBLAS_LIBRARY)
  add_executable(dgemm_peer EXCLUDE_FROM_ALL dgemm_peer.c)
  target_link_libraries(dgemm_peer PRIVATE ${OPENBLAS_LIBRARY})
endif()
