cmake_minimum_required(VERSION 3.18...3.31)
project(pegwise LANGUAGES CXX)

option(PEGWISE_CHECKED "Assert the kernels' invariants, and the standard library's" OFF)
option(PEGWISE_STANDARD "Use none of the extensions of GCC and Clang" OFF)
set(PEGWISE_SANITIZE "" CACHE STRING "A value for -fsanitize, as address,undefined or thread")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

find_package(Python 3.11 REQUIRED
             COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS native/*.cpp)
# NOMINSIZE: nanobind would otherwise optimise the kernels for size.
# STABLE_ABI takes effect from Python 3.12.
nanobind_add_module(_native NB_STATIC STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})

# A file that includes nanobind takes seconds to compile, so the small ones are compiled as one,
# and so are nanobind's own.
get_target_property(nanobind _native LINK_LIBRARIES)
set_target_properties(${nanobind} PROPERTIES SOURCES ${NB_DIR}/src/nb_combined.cpp)
set_target_properties(_native PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(native/module.cpp native/core/bindings.cpp native/line/bindings.cpp
                            native/army/bindings.cpp native/front/bindings.cpp
                            native/graphs/bindings.cpp
                            PROPERTIES UNITY_GROUP bindings)

target_include_directories(_native PRIVATE native)
target_link_libraries(_native PRIVATE Threads::Threads)
if(NOT MSVC)
  # With no fused multiply-add, every instruction set rounds alike and a seed gives the same army.
  target_compile_options(_native PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off
                         $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-bitwise-instead-of-logical>)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # On Windows, GCC spills wide vectors to a stack that it does not align for them (its bug 54412).
  target_compile_options(_native PRIVATE -Wa,-muse-unaligned-vector-move)
endif()
if(PEGWISE_CHECKED)
  target_compile_definitions(_native PRIVATE PEGWISE_CHECKED _GLIBCXX_ASSERTIONS)
endif()
if(PEGWISE_STANDARD)
  target_compile_definitions(_native PRIVATE PEGWISE_STANDARD)
  # The kernels read arrays of words as vectors, which the extensions would mark as `may_alias`.
  target_compile_options(_native PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-fno-strict-aliasing>)
endif()

if(PEGWISE_SANITIZE)
  set(sanitize -fsanitize=${PEGWISE_SANITIZE} -fno-sanitize-recover=all)
  target_compile_options(_native PRIVATE ${sanitize} -O1 -g1)
  target_link_options(_native PRIVATE ${sanitize})
elseif(MINGW)
  target_link_options(_native PRIVATE -static)  # Python would not find the compiler's DLLs
elseif(NOT MSVC)
  # Loading the shared C++ library takes longer than solving an easy puzzle.
  include(CheckLinkerFlag)
  set(own_runtime -static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL)
  check_linker_flag(CXX "${own_runtime}" can_link_statically)
  if(can_link_statically)
    target_link_options(_native PRIVATE ${own_runtime})
  endif()
endif()

install(TARGETS _native LIBRARY DESTINATION pegwise)
# `pegwise reproduce` replays these.
install(DIRECTORY examples/armies DESTINATION pegwise/papers)
