cmake_minimum_required(VERSION 3.20)
project(smtlink VERSION 0.1.0 LANGUAGES CXX)

option(SMTLINK_TESTS "Build the unit tests" ON)
option(SMTLINK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra -Werror)
if(SMTLINK_SANITIZE)
  add_compile_options(-O0 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
else()
  add_compile_options(-O2)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Relative paths let several checkouts share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${CMAKE_SOURCE_DIR} ${CCACHE})
endif()

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS src/*.cc)
list(FILTER engine_sources EXCLUDE REGEX "/src/cli/main.cc$")
add_library(engine STATIC ${engine_sources})
target_include_directories(engine PUBLIC src)
target_include_directories(engine SYSTEM PUBLIC /usr/include/eigen3)
target_link_libraries(engine PUBLIC z3 sdp lapack blas cadical gmpxx gmp fmt::fmt Threads::Threads)

add_executable(smtlink src/cli/main.cc)
target_compile_definitions(smtlink PRIVATE SMTLINK_VERSION="${PROJECT_VERSION}")
target_link_libraries(smtlink PRIVATE engine)
if(NOT EXISTS ${CMAKE_SOURCE_DIR}/src/plan/planner.cc OR
   NOT EXISTS ${CMAKE_SOURCE_DIR}/src/certificate/search.cc)
  # The commands work without these two parts, which only `serve` calls.
  target_link_options(smtlink PRIVATE -Wl,--unresolved-symbols=ignore-all,-z,lazy,--export-dynamic)
endif()

if(SMTLINK_TESTS)
  find_package(GTest REQUIRED)
  file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/unit/*.cc)
  add_executable(unit-tests EXCLUDE_FROM_ALL ${test_sources})
  target_compile_options(unit-tests PRIVATE -O0)
  target_compile_definitions(unit-tests PRIVATE SMTLINK_SOURCE_DIR="${CMAKE_SOURCE_DIR}")
  target_include_directories(unit-tests PRIVATE tests/unit)
  target_link_libraries(unit-tests PRIVATE engine rapidcheck GTest::gmock GTest::gtest_main)
endif()
