#pragma once

namespace mlverify::solver {

/// From now on, allocates from new, huge pages. A short run spends most of its time on page faults:
/// Z3 touches 17 MB as it starts, and a child has to copy each page of its parent's that it reuses.
void start_fresh_heap();

}  // namespace mlverify::solver
