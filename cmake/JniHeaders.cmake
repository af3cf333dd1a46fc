# Sets CARDOPT_JNI_INCLUDES from the JDK at JAVA_HOME. FindJNI would also demand AWT, which a headless JDK lacks.
if(NOT JAVA_HOME)
  set(JAVA_HOME "$ENV{JAVA_HOME}")
endif()

file(GLOB machine_header "${JAVA_HOME}/include/*/jni_md.h")
if(NOT machine_header)
  message(FATAL_ERROR "no JNI headers under JAVA_HOME '${JAVA_HOME}'")
endif()

get_filename_component(machine_directory "${machine_header}" DIRECTORY)
set(CARDOPT_JNI_INCLUDES "${JAVA_HOME}/include" "${machine_directory}")
