# Set CMAKE_PREFIX_PATH for any of these that is not in a standard place.

# For a library that need not come with a CMake package.
function(find_plain_library target header library)
  find_path(${target}_INCLUDE_DIR ${header} REQUIRED)
  find_library(${target}_LIBRARY ${library} REQUIRED)
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES
    IMPORTED_LOCATION ${${target}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${${target}_INCLUDE_DIR}
    INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()

find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(LAPACK REQUIRED)

find_plain_library(GMP gmp.h gmp)
find_plain_library(GMPXX gmpxx.h gmpxx GMP)
find_plain_library(MPFR mpfr.h mpfr GMP)
find_plain_library(Z3 z3++.h z3)
find_plain_library(FLINT flint/fmpz_mpoly.h flint GMP)
find_plain_library(CaDiCaL cadical.hpp cadical)

# CSDP is more exact on the singular problems of tight inequalities, but conda-forge has only DSDP.
find_path(CSDP_INCLUDE_DIR csdp/declarations.h)
find_path(DSDP_INCLUDE_DIR dsdp5.h PATH_SUFFIXES dsdp)
if(CSDP_INCLUDE_DIR OR NOT DSDP_INCLUDE_DIR)
  find_plain_library(CSDP csdp/declarations.h sdp LAPACK::LAPACK)
  add_library(SDP ALIAS CSDP)
  set(unused_sdp_solver dsdp)
else()
  find_plain_library(DSDP dsdp5.h dsdp LAPACK::LAPACK)
  add_library(SDP ALIAS DSDP)
  set(unused_sdp_solver csdp)
endif()
