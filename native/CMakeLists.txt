cmake_minimum_required(VERSION 3.16)
project(cardopt LANGUAGES C)

option(CARDOPT_WERROR "Treat compiler warnings as errors" ON)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/../cmake")
include(CompilerOptions)
include(JniHeaders)
include(KernelVariants)

add_library(cardopt SHARED src/jni_glue.c src/variants.c)
target_include_directories(cardopt SYSTEM PRIVATE ${CARDOPT_JNI_INCLUDES})
target_link_libraries(cardopt PRIVATE m)

cardopt_add_variant(cardopt portable 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|AMD64)$")
  target_compile_definitions(cardopt PRIVATE CARDOPT_X86)
  cardopt_add_variant(cardopt avx2 4 -mavx2 -mfma)
  cardopt_add_variant(cardopt avx512 8 -mavx512f -mfma)
endif()

install(TARGETS cardopt LIBRARY DESTINATION .)
