# Programs to measure bisbench against. They are built only when named, and never installed.
pkg_check_modules(IGRAPH QUIET IMPORTED_TARGET igraph>=0.10)
if(IGRAPH_FOUND)
  add_executable(igraph_peer EXCLUDE_FROM_ALL igraph_peer.c)
  target_link_libraries(igraph_peer PRIVATE PkgConfig::IGRAPH)
endif()
