// Terms and their vectors are small and short-lived, and malloc spent a seventh of a proof on them.
// So `new` takes small objects from a list for each size. The allocators that one would link
// instead set up so many pages in each process that mimalloc made a short run twice as long.
#include "solver/outside/process/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/single_threaded.h>

#include <array>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#include "solver/outside/process/limits.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t huge_page = std::size_t{1} << 21U;

std::size_t to_next_huge_page(const void* address) {
  return huge_page - reinterpret_cast<std::uintptr_t>(address) % huge_page;
}

/// A range of addresses, handed out in blocks. Each block holds objects of one size.
class SmallObjects {
 public:
  /// Null if the object is for malloc.
  void* allocate(std::size_t bytes) {
    const std::size_t grains = (bytes + grain - 1) / grain;
    if (grains == 0 || grains >= shelves_.size() || __libc_single_threaded == 0) return nullptr;
    Shelf& shelf = shelves_[grains];
    if (shelf.freed != nullptr) return std::exchange(shelf.freed, shelf.freed->next);
    if (shelf.unused == shelf.end && !restock(grains)) return nullptr;
    return std::exchange(shelf.unused, shelf.unused + grains * grain);
  }

  /// False if the object is from malloc.
  bool release(void* object) {
    const std::size_t offset =
        reinterpret_cast<std::uintptr_t>(object) - reinterpret_cast<std::uintptr_t>(start_);
    if (offset >= used_) return false;
    Shelf& shelf = shelves_[grains_in_block_[offset / block]];
    if (__libc_single_threaded != 0) shelf.freed = new (object) Freed{shelf.freed};
    return true;
  }

  /// Until this is called, or if the address space is capped, all objects are left to malloc.
  void start_afresh() {
    shelves_ = {};
    used_ = (used_ + huge_page - 1) / huge_page * huge_page;
    rlimit addresses{};
    getrlimit(RLIMIT_AS, &addresses);
    if (start_ != nullptr || addresses.rlim_cur != RLIM_INFINITY) return;
    void* const range = mmap(nullptr, capacity + huge_page, PROT_NONE,
                             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (range == MAP_FAILED) return;  // NOLINT(performance-no-int-to-ptr)
    start_ = static_cast<char*>(range) + to_next_huge_page(range);
    madvise(start_, capacity, MADV_HUGEPAGE);
  }

 private:
  static constexpr std::size_t grain = alignof(std::max_align_t);
  static constexpr std::size_t largest = 256;
  static constexpr std::size_t block = std::size_t{1} << 15U;
  static constexpr std::size_t capacity = std::size_t{1} << 30U;

  struct Freed {
    Freed* next;
  };
  struct Shelf {
    Freed* freed = nullptr;
    char* unused = nullptr;
    char* end = nullptr;
  };

  /// Pages count towards the cap on memory once they are made writable.
  [[gnu::noinline]] bool restock(std::size_t grains) {
    if (start_ == nullptr || used_ == capacity) return false;
    char* const fresh = start_ + used_;
    if (used_ % huge_page == 0 && mprotect(fresh, huge_page, PROT_READ | PROT_WRITE) != 0)
      return false;
    grains_in_block_[used_ / block] = grains;
    used_ += block;
    shelves_[grains] = {nullptr, fresh, fresh + block - block % (grains * grain)};
    return true;
  }

  char* start_ = nullptr;
  std::size_t used_ = 0;
  std::array<Shelf, largest / grain + 1> shelves_{};
  std::array<std::uint8_t, capacity / block> grains_in_block_{};
};

constinit SmallObjects small_objects;

void move_malloc_to_huge_pages() {
  constexpr std::size_t size = 14 * huge_page;
  // Large blocks must come from the heap, and the heap must keep what is given back.
  mallopt(M_MMAP_THRESHOLD, size + 2 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 4 * size);
  // Or each large request would stop to merge all the small blocks that were freed before it.
  mallopt(M_MXFAST, 0);
  // The rest of the page in use stays allocated, and so untouched.
  static void* rest = nullptr;
  rest = std::malloc(size + huge_page);
  if (rest == nullptr) return;
  madvise(static_cast<char*>(rest) + to_next_huge_page(rest), size, MADV_HUGEPAGE);
  rest = std::realloc(rest, to_next_huge_page(rest));
}

}  // namespace

void start_fresh_heap() {
  if (address_sanitizer) return;
  small_objects.start_afresh();
  move_malloc_to_huge_pages();
}

}  // namespace mlverify::solver

#if !defined(MLVERIFY_SANITIZE)
void* operator new(std::size_t bytes) {
  void* object = mlverify::solver::small_objects.allocate(bytes);
  if (object == nullptr) object = std::malloc(bytes == 0 ? 1 : bytes);
  if (object == nullptr) throw std::bad_alloc();
  return object;
}

void operator delete(void* object) noexcept {
  if (!mlverify::solver::small_objects.release(object)) std::free(object);
}

void operator delete(void* object, std::size_t /*bytes*/) noexcept { operator delete(object); }
#endif
