cmake_minimum_required(VERSION 3.16)
project(cardopt LANGUAGES C)

option(CARDOPT_WERROR "Treat compiler warnings as errors" ON)
option(CARDOPT_TESTS "Also build the kernels' unit tests" OFF)
option(CARDOPT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/../cmake")
include(CompilerOptions)
include(JniHeaders)
include(KernelVariants)

add_library(kernels STATIC src/variants.c)
target_link_libraries(kernels PUBLIC m)

cardopt_add_variant(kernels portable 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|AMD64)$")
  target_compile_definitions(kernels PRIVATE CARDOPT_X86)
  cardopt_add_variant(kernels avx2 4 -mavx2 -mfma)
  cardopt_add_variant(kernels avx512 8 -mavx512f -mfma)
endif()

add_library(cardopt SHARED src/jni_glue.c)
target_include_directories(cardopt SYSTEM PRIVATE ${CARDOPT_JNI_INCLUDES})
target_link_libraries(cardopt PRIVATE kernels)
install(TARGETS cardopt LIBRARY DESTINATION .)

if(CARDOPT_TESTS)
  enable_testing()
  add_executable(kernel_tests test/main.c test/choice_test.c test/cholesky_test.c test/exposures_test.c
                              test/level3_test.c test/pairs_test.c test/products_test.c test/row_table_test.c)
  target_include_directories(kernel_tests PRIVATE src)
  target_link_libraries(kernel_tests PRIVATE kernels)
  # No vector crosses a call between files, so the warning about their calling convention does not apply.
  cardopt_add_variant(kernel_tests eight_lanes 8 -Wno-psabi)
  add_test(NAME kernels COMMAND kernel_tests)
endif()
