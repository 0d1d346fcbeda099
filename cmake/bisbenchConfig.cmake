# For find_package(bisbench). Defines bisbench::bisbench, which is static, and bisbench::shared.
include(CMakeFindDependencyMacro)

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_dependency(FLINT)
list(POP_FRONT CMAKE_MODULE_PATH)
# The static library needs the OpenMP runtime of C, which a project in C++ alone has not enabled.
if(NOT CMAKE_C_COMPILER_LOADED)
  enable_language(C)
endif()
find_dependency(OpenMP COMPONENTS C)
find_dependency(ZLIB)

include(${CMAKE_CURRENT_LIST_DIR}/bisbenchTargets.cmake)
