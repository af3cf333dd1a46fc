# Compiles the kernels once more into `target`, as the table <name>_kernels, for vectors of `lanes` doubles.
# Further arguments are the compiler flags of the instruction set, which no other file gets.
function(cardopt_add_variant target name lanes)
  add_library(${name} OBJECT "${PROJECT_SOURCE_DIR}/src/kernels.c")
  target_compile_definitions(${name} PRIVATE KERNEL_TABLE=${name}_kernels LANES=${lanes})
  target_compile_options(${name} PRIVATE ${ARGN})
  target_link_libraries(${target} PRIVATE ${name})
endfunction()
