# Defines FLINT::FLINT. FLINT 3 contains Arb; 2.9 needs it as a second library and has no
# pkg-config file.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
find_library(FLINT_MPFR_LIBRARY mpfr)
find_library(FLINT_GMP_LIBRARY gmp)
set(flint_parts FLINT_LIBRARY FLINT_MPFR_LIBRARY FLINT_GMP_LIBRARY)

if(FLINT_INCLUDE_DIR AND NOT EXISTS ${FLINT_INCLUDE_DIR}/flint/arb.h)
  find_library(FLINT_ARB_LIBRARY NAMES flint-arb arb)
  list(PREPEND flint_parts FLINT_ARB_LIBRARY)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FLINT REQUIRED_VARS ${flint_parts} FLINT_INCLUDE_DIR)

if(FLINT_FOUND AND NOT TARGET FLINT::FLINT)
  set(FLINT_LIBRARIES "")
  foreach(part IN LISTS flint_parts)
    list(APPEND FLINT_LIBRARIES ${${part}})
  endforeach()
  add_library(FLINT::FLINT INTERFACE IMPORTED)
  set_target_properties(FLINT::FLINT PROPERTIES
                        INTERFACE_INCLUDE_DIRECTORIES ${FLINT_INCLUDE_DIR}
                        INTERFACE_LINK_LIBRARIES "${FLINT_LIBRARIES}")
endif()
