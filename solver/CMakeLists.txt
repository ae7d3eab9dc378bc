file(GLOB logic_sources CONFIGURE_DEPENDS logic/*.cpp clauses/*.cpp)
mlverify_library(mlverify_clauses ${logic_sources})
target_link_libraries(mlverify_clauses PRIVATE PkgConfig::GMP)

foreach(folder patterns process smtlib backends)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
