# Finds the ANTLR tool (the command ANTLR4) and its C++ runtime, and checks that they fit. Version
# numbers alone do not tell: the 4.7.2 tool fits the 4.9 runtime, and 4.9.2 does not fit 4.10.
set(ANTLR_JAR "" CACHE FILEPATH "A complete ANTLR jar, to use in place of the antlr4 command")
find_path(ANTLR4_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
# Linking the runtime statically saves resolving its many symbols at every start.
find_library(ANTLR4_RUNTIME NAMES libantlr4-runtime.a antlr4-runtime REQUIRED)

if(ANTLR_JAR)
  if(NOT EXISTS "${ANTLR_JAR}")
    message(FATAL_ERROR "ANTLR_JAR names ${ANTLR_JAR}, which does not exist.")
  endif()
  find_program(JAVA java REQUIRED)
  set(ANTLR4 ${JAVA} -jar ${ANTLR_JAR})
else()
  find_program(ANTLR4_PROGRAM antlr4)
  set(ANTLR4 ${ANTLR4_PROGRAM})
endif()

set(antlr_trial_sources ${CMAKE_CURRENT_LIST_DIR}/antlr-trial)
set(antlr_trial_folder ${PROJECT_BINARY_DIR}/antlr-trial)

function(antlr_runtime_version result)
  try_run(code compiles SOURCE_FROM_CONTENT version.cpp
          "#include <antlr4-runtime.h>\nint main() { std::cout << antlr4::RuntimeMetaData::VERSION; }"
          NO_CACHE CMAKE_FLAGS -DINCLUDE_DIRECTORIES=${ANTLR4_INCLUDE_DIR}
          COMPILE_DEFINITIONS ${clang_overlay} LINK_LIBRARIES ${ANTLR4_RUNTIME}
          COMPILE_OUTPUT_VARIABLE log RUN_OUTPUT_VARIABLE version)
  if(NOT compiles)
    message(FATAL_ERROR "The ANTLR runtime ${ANTLR4_RUNTIME} cannot be used:\n${log}")
  endif()
  set(${result} ${version} PARENT_SCOPE)
endfunction()

function(refuse_antlr_tool complaint)
  antlr_runtime_version(version)
  message(FATAL_ERROR
          "${complaint} The ANTLR runtime here is ${version}, so get the tool of that version, and "
          "name it:\n"
          "  curl -O https://www.antlr.org/download/antlr-${version}-complete.jar\n"
          "  cmake -S ${PROJECT_SOURCE_DIR} -B ${PROJECT_BINARY_DIR} "
          "-DANTLR_JAR=$PWD/antlr-${version}-complete.jar\n"
          "Then build again. Or use the tarball of mlverify, which needs no building.")
endfunction()

function(check_antlr_tool)
  if(NOT ANTLR4)
    refuse_antlr_tool("There is no antlr4 command.")
  endif()
  execute_process(COMMAND ${ANTLR4} OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
  if(NOT banner MATCHES "ANTLR Parser Generator +Version ([0-9.]+)")
    list(JOIN ANTLR4 " " command)
    refuse_antlr_tool("`${command}` does not start the ANTLR tool.")
  endif()
  set(tool_version ${CMAKE_MATCH_1})

  file(REMOVE_RECURSE ${antlr_trial_folder})
  execute_process(COMMAND ${ANTLR4} -Dlanguage=Cpp -o ${antlr_trial_folder} Trial.g4
                  WORKING_DIRECTORY ${antlr_trial_sources} COMMAND_ERROR_IS_FATAL ANY)
  try_run(code compiles SOURCES ${antlr_trial_sources}/main.cpp ${antlr_trial_folder}/Trial.cpp
          NO_CACHE CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${ANTLR4_INCLUDE_DIR};${antlr_trial_folder}"
          COMPILE_DEFINITIONS -fno-char8_t ${clang_overlay} LINK_LIBRARIES ${ANTLR4_RUNTIME}
          COMPILE_OUTPUT_VARIABLE log)
  if(NOT compiles OR NOT code EQUAL 0)
    file(WRITE ${antlr_trial_folder}/compiler.log "${log}")
    refuse_antlr_tool("The ANTLR tool ${tool_version} writes code that does not fit the runtime \
(see ${antlr_trial_folder}/compiler.log).")
  endif()
endfunction()

set(antlr_pair "${ANTLR4} with ${ANTLR4_RUNTIME} and ${ANTLR4_INCLUDE_DIR}")
if(NOT antlr_pair STREQUAL "${ANTLR_CHECKED_PAIR}")
  check_antlr_tool()
  set(ANTLR_CHECKED_PAIR "${antlr_pair}" CACHE INTERNAL "")
endif()
