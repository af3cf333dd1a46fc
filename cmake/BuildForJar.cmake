# Builds native/ in BUILD_DIR and leaves in OUTPUT_DIR either the library or failure.txt with the reason.
# A failure is fatal only if REQUIRED is true, which also makes warnings errors.
#
#   cmake -DBUILD_DIR=... -DOUTPUT_DIR=... -DJAVA_HOME=... -DREQUIRED=false -P BuildForJar.cmake
cmake_minimum_required(VERSION 3.16)

macro(run_cmake step)
  execute_process(COMMAND "${CMAKE_COMMAND}" ${ARGN} RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE errors)
  if(NOT status EQUAL 0)
    # A cache that remembers a missing compiler would fail the next build too.
    file(REMOVE_RECURSE "${BUILD_DIR}")
    if(REQUIRED)
      message(FATAL_ERROR "CMake failed to ${step} the native kernels:\n${errors}")
    endif()
    message(WARNING "CMake failed to ${step} the native kernels:\n${errors}")
    string(REGEX REPLACE "[ \n]+" " " errors "${errors}")
    string(SUBSTRING "${errors}" 0 300 errors)
    file(WRITE "${OUTPUT_DIR}/failure.txt" "CMake failed to ${step} it: ${errors}")
    return()
  endif()
endmacro()

run_cmake(configure -S "${CMAKE_CURRENT_LIST_DIR}/../native" -B "${BUILD_DIR}" -DCMAKE_BUILD_TYPE=Release
          "-DJAVA_HOME=${JAVA_HOME}" "-DCARDOPT_WERROR=${REQUIRED}")
run_cmake(compile --build "${BUILD_DIR}" --parallel 4)
run_cmake(install --install "${BUILD_DIR}" --prefix "${OUTPUT_DIR}")
