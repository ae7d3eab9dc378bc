# Most of the time to compile a file goes to the standard library's templates. Compiling a folder as
# one unit pays for them once, but then the files of a folder cannot use one private name twice.
option(MLVERIFY_UNITY "Compile each folder as one unit" ON)

function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${MLVERIFY_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source ${ARGN})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# mlverify_layer(NAME FOLDER [USES LAYER...] [LIBRARIES LIBRARY...] [COLD])
# The library mlverify_NAME, of all the code under FOLDER but main.cpp. Its build fails if it includes
# a header that belongs neither to it, nor to a layer that it uses, nor to one below those.
# COLD code takes little of a run's time, and is optimised less.
function(mlverify_layer name folder)
  cmake_parse_arguments(PARSE_ARGV 2 layer COLD "" "USES;LIBRARIES")
  set(target mlverify_${name})
  cmake_path(ABSOLUTE_PATH folder NORMALIZE)
  string(REGEX REPLACE "/$" "" folder ${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${folder}/*.hpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")

  file(RELATIVE_PATH visible ${PROJECT_SOURCE_DIR} ${folder})
  list(TRANSFORM layer_USES PREPEND mlverify_)
  foreach(used ${layer_USES})
    get_target_property(below ${used} VISIBLE_FOLDERS)
    list(APPEND visible ${below})
  endforeach()
  list(REMOVE_DUPLICATES visible)
  add_custom_command(OUTPUT ${name}.includes
                     COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} "-DVISIBLE=${visible}"
                             -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/CheckIncludes.cmake
                     COMMAND ${CMAKE_COMMAND} -E touch ${name}.includes
                     DEPENDS ${sources} ${headers}
                     COMMENT "Checking what ${name} includes" VERBATIM)

  add_library(${target} STATIC ${sources} ${name}.includes)
  set_target_properties(${target} PROPERTIES VISIBLE_FOLDERS "${visible}")
  compile_by_folder(${target} ${sources})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PUBLIC ${layer_USES} PRIVATE ${layer_LIBRARIES})
  # GCC 12 reports overlaps that do not exist in std::string concatenation (GCC bug 105329).
  target_compile_options(${target} PRIVATE -Wall -Wextra ${warnings_as_errors}
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  if(layer_COLD)
    # At -O1 GCC takes the comparing of an empty std::optional for a use of its value.
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>
                           $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  endif()
endfunction()
