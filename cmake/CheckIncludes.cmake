# cmake -DFOLDER=PATH -DVISIBLE=FOLDERS -P CheckIncludes.cmake
# Fails if code under FOLDER includes a header of the project from outside the VISIBLE folders.
list(JOIN VISIBLE "|" allowed)
file(GLOB_RECURSE files ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(file ${files})
  file(STRINGS ${file} includes REGEX "^#include \".*\\.hpp\"")
  list(FILTER includes EXCLUDE REGEX "^#include \"(${allowed})/")
  foreach(include ${includes})
    message(SEND_ERROR "${file}: ${include} names a layer that is not below this one.")
  endforeach()
endforeach()
