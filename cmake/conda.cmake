# A toolchain file for the compiler and libraries that scripts/install-packages takes from
# conda-forge into the folder `conda` of the build.
set(SMTLINK_CONDA ${CMAKE_BINARY_DIR}/conda CACHE PATH "The folder of conda-forge's packages")
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES SMTLINK_CONDA)
set(CMAKE_CXX_COMPILER ${SMTLINK_CONDA}/bin/g++)
set(CMAKE_PROGRAM_PATH ${SMTLINK_CONDA}/bin)
set(CMAKE_MAKE_PROGRAM ${SMTLINK_CONDA}/bin/ninja CACHE FILEPATH "The build tool")
# The system's own libraries were built for another compiler, so none is taken.
set(CMAKE_PREFIX_PATH ${SMTLINK_CONDA})
set(CMAKE_FIND_ROOT_PATH ${SMTLINK_CONDA})
foreach(kind LIBRARY INCLUDE PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
# An installed program has copies of its libraries in the first of these.
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
set(CMAKE_EXE_LINKER_FLAGS_INIT "-Wl,-rpath,'$ORIGIN/../lib'")
set(CMAKE_INSTALL_RPATH ${SMTLINK_CONDA}/lib)
