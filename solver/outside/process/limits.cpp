#include "solver/outside/process/limits.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <fstream>
#include <memory>
#include <new>
#include <string>

namespace mlverify::solver {
namespace {

constexpr std::size_t kilobyte = 1024;
constexpr std::size_t megabyte = 1024 * kilobyte;

/// The bytes that count towards RLIMIT_DATA now.
std::size_t data_in_use() {
  std::ifstream status("/proc/self/status");
  std::size_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmData:" && status >> kilobytes) break;
  }
  return kilobytes * kilobyte;
}

std::size_t affordable_stack(std::size_t wanted) {
  rlimit address_space{};
  getrlimit(RLIMIT_AS, &address_space);
  return std::min<std::size_t>(wanted, address_space.rlim_cur / 4 / megabyte * megabyte);
}

struct Task {
  const std::function<void()>& work;
  std::exception_ptr failure{};
};

/// makecontext passes only ints, so the task's address comes in two halves.
void run_task(std::uint32_t high, std::uint32_t low) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  Task& task = *reinterpret_cast<Task*>(std::uint64_t{high} << 32U | low);
  try {
    task.work();
  } catch (...) {
    task.failure = std::current_exception();
  }
}

}  // namespace

void cap_memory(std::size_t megabytes) {
  rlimit limit{};
  getrlimit(RLIMIT_DATA, &limit);
  if (address_sanitizer || megabytes >= limit.rlim_cur / megabyte) return;
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, data_in_use() + megabytes * megabyte);
  setrlimit(RLIMIT_DATA, &limit);
}

// A second stack rather than a second thread: a thread would give malloc a slower arena, and take
// the children it forks with it when it ends.
void run_on_large_stack(const std::function<void()>& work, std::size_t megabytes) {
  if (address_sanitizer) return work();
  const std::size_t size = affordable_stack(megabytes * megabyte);
  // MAP_GROWSDOWN makes the kernel count the mapping as a stack, and keep a guard gap below it.
  void* const mapping = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_GROWSDOWN, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  const auto unmap = [size](void* start) { munmap(start, size); };
  const std::unique_ptr<void, decltype(unmap)> stack(mapping, unmap);

  Task task{work};
  const auto address = reinterpret_cast<std::uint64_t>(&task);
  ucontext_t caller{};
  ucontext_t callee{};
  getcontext(&callee);
  callee.uc_stack = {stack.get(), 0, size};
  callee.uc_link = &caller;
  makecontext(&callee, reinterpret_cast<void (*)()>(run_task), 2,
              static_cast<std::uint32_t>(address >> 32U), static_cast<std::uint32_t>(address));
  swapcontext(&caller, &callee);
  if (task.failure) std::rethrow_exception(task.failure);
}

}  // namespace mlverify::solver
