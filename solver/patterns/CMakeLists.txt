mlverify_library(mlverify_patterns conjunction.cpp decision.cpp inference.cpp pattern.cpp replay.cpp
                 residues.cpp)
