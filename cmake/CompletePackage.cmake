# CPack runs this on the files of each package, before it packs them. Both packages get the notices
# of the libraries, and the tarball gets the shared libraries themselves.
cmake_minimum_required(VERSION 3.25)

set(root ${CPACK_TEMPORARY_INSTALL_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})
set(program ${root}/${CPACK_MLVERIFY_PROGRAM})
set(folder ${root}/${CPACK_MLVERIFY_LIBRARIES})
set(notices ${root}/${CPACK_MLVERIFY_DOCUMENTS}/notices)

# Only the C library is left to the system, as it must match the system's loader.
file(GLOB modules ${folder}/mlverify-*.so)
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${program} MODULES ${modules} RESOLVED_DEPENDENCIES_VAR libraries
     PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread)\\.so")

function(bundle_libraries)
  find_program(PATCHELF patchelf REQUIRED)
  foreach(library ${libraries})
    cmake_path(GET library FILENAME name)
    file(COPY_FILE ${library} ${folder}/${name})
  endforeach()
  # Unlike a RUNPATH, an RPATH also serves the libraries' own needs.
  cmake_path(GET program PARENT_PATH programs)
  cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${programs})
  execute_process(COMMAND ${PATCHELF} --force-rpath --set-rpath "$ORIGIN/${folder}" ${program}
                  COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# The Debian package that a file is from. It may know /usr/lib/x as /lib/x.
function(find_owner file result)
  file(REAL_PATH ${file} real)
  string(REGEX REPLACE "^/usr" "" short ${real})
  execute_process(COMMAND dpkg-query --search ${real} ${short} OUTPUT_VARIABLE owners ERROR_QUIET)
  if(NOT owners MATCHES "(^|\n)([a-z0-9.+-]+)[:,]")
    message(FATAL_ERROR "${file} is in no Debian package, so its notice cannot be found.")
  endif()
  set(${result} ${CMAKE_MATCH_2} PARENT_SCOPE)
endfunction()

# A Debian notice leaves the text of a common licence to the system, which may not be Debian.
function(add_notice package)
  file(COPY_FILE /usr/share/doc/${package}/copyright ${notices}/${package}.txt)
  file(READ ${notices}/${package}.txt notice)
  string(REGEX MATCHALL "/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]" licences "${notice}")
  foreach(licence ${licences})
    cmake_path(GET licence FILENAME name)
    file(COPY_FILE ${licence} ${notices}/common-licenses/${name})
  endforeach()
  execute_process(COMMAND dpkg-query --show "--showformat=\${source:Package} \${source:Version}\n" ${package}
                  OUTPUT_VARIABLE sources COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[^\n]*" source "${sources}")
  file(APPEND ${notices}/README "  ${package}.txt: ${source}\n")
endfunction()

set(packages ${CPACK_MLVERIFY_BUILT_IN_PACKAGES})
foreach(library ${libraries})
  find_owner(${library} package)
  list(APPEND packages ${package})
endforeach()
list(REMOVE_DUPLICATES packages)
list(SORT packages)

file(MAKE_DIRECTORY ${notices}/common-licenses)
file(WRITE ${notices}/README
     "These are the notices of the libraries that mlverify contains or is linked to. The licences\n"
     "that they cite are in common-licenses. Each line names the Debian source package, and its\n"
     "version, that the library was built from.\n\n")
foreach(package ${packages})
  add_notice(${package})
endforeach()

if(CPACK_GENERATOR STREQUAL TGZ)
  bundle_libraries()
endif()
execute_process(COMMAND chmod -R a+rX ${root} COMMAND_ERROR_IS_FATAL ANY)  # whatever the umask
