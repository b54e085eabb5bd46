cmake_minimum_required(VERSION 3.20)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags for release builds")
project(smtlink VERSION 0.1.0 LANGUAGES CXX)

option(SMTLINK_TESTS "Build the unit tests" ON)
option(SMTLINK_WERROR "Treat warnings as errors" OFF)
option(SMTLINK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SMTLINK_POSIX "Make no call that only Linux has" OFF)
# A layer's files use the same templates, so together they compile several times as fast.
option(CMAKE_UNITY_BUILD "Compile each layer as one file" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra $<$<BOOL:${SMTLINK_WERROR}>:-Werror>)
if(SMTLINK_SANITIZE)
  add_compile_options(-O0 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Relative paths let several checkouts share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${CMAKE_SOURCE_DIR}
    CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

include(cmake/dependencies.cmake)
add_subdirectory(src)

# The program does not need these, so their absence is an error only for the tests.
find_package(GTest QUIET)
find_path(RapidCheck_INCLUDE_DIR rapidcheck.h)
if(SMTLINK_TESTS AND NOT (TARGET GTest::gmock AND RapidCheck_INCLUDE_DIR))
  add_custom_target(unit-tests
    COMMAND ${CMAKE_COMMAND} -E echo "The tests need GoogleTest, GoogleMock and RapidCheck."
    COMMAND ${CMAKE_COMMAND} -E false)
elseif(SMTLINK_TESTS)
  find_plain_library(RapidCheck rapidcheck.h rapidcheck)
  file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/unit/*.cc)
  add_executable(unit-tests EXCLUDE_FROM_ALL ${test_sources})
  set_target_properties(unit-tests PROPERTIES UNITY_BUILD_BATCH_SIZE 20)
  target_compile_options(unit-tests PRIVATE -O0)
  target_precompile_headers(unit-tests PRIVATE <filesystem> <functional> <map> <random>
    <unordered_map> <gmpxx.h> <gmock/gmock.h> <gtest/gtest.h> <z3++.h>)
  target_compile_definitions(unit-tests PRIVATE SMTLINK_SOURCE_DIR="${CMAKE_SOURCE_DIR}")
  target_include_directories(unit-tests PRIVATE tests/unit)
  target_link_libraries(unit-tests PRIVATE cli RapidCheck GTest::gmock GTest::gtest_main)
endif()
