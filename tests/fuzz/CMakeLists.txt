# With MLVERIFY_FUZZ each target is a libFuzzer program (scripts/fuzz). Otherwise it just runs on the
# inputs in its folder, which are the seeds and whatever fuzzing has found.
function(mlverify_fuzzer reader)
  add_executable(fuzz_${reader} ${reader}.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE ${ARGN})
  if(MLVERIFY_FUZZ)
    target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${reader} PRIVATE mlverify_fuzz_replay)
  endif()
  file(GLOB inputs CONFIGURE_DEPENDS ${reader}/*)
  add_test(NAME fuzz_${reader} COMMAND fuzz_${reader} ${inputs})
endfunction()

mlverify_library(mlverify_fuzz_replay replay.cpp)
mlverify_fuzzer(csv mlverify_infer)
mlverify_fuzzer(ocaml mlverify_frontend)
mlverify_fuzzer(proof mlverify_solver mlverify_smtlib)
mlverify_fuzzer(smtlib mlverify_smtlib)
