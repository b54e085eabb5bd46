cmake_minimum_required(VERSION 3.20)
project(smtlink VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
add_compile_options(-O2 -Wall -Wextra -Werror)

find_package(fmt REQUIRED)

file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS src/*.cc)
list(FILTER engine_sources EXCLUDE REGEX "/src/cli/")
add_library(engine STATIC ${engine_sources})
target_include_directories(engine PUBLIC src)
target_include_directories(engine SYSTEM PUBLIC /usr/include/eigen3)
target_link_libraries(engine PUBLIC z3 gmpxx gmp fmt::fmt)
