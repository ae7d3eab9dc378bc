#include <gtest/gtest.h>
#include <poll.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <list>
#include <vector>

#include "solver/outside/process/child.hpp"
#include "solver/outside/process/heap.hpp"
#include "solver/outside/process/limits.hpp"

namespace mlverify::solver {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

std::optional<std::string> next_text(Child& child, Clock::duration patience = 60s) {
  auto message = receive(std::array{&child}, Clock::now() + patience);
  return message ? std::optional(message->text) : std::nullopt;
}

std::optional<Ending> ending_of(const std::function<void()>& work) {
  Child child([&](Channel& channel) {
    channel.send("started");
    work();
  });
  EXPECT_EQ(next_text(child), "started");
  EXPECT_EQ(next_text(child), std::nullopt);
  EXPECT_TRUE(child.finished());
  return child.ending();
}

[[noreturn]] void hang() {
  while (true) pause();
}

TEST(Child, DeliversMessagesWholeAndInOrder) {
  const std::vector<std::string> texts{"", std::string(3'000'000, '\0'), "a\nb"};
  Child child([&](Channel& channel) {
    for (const std::string& text : texts) channel.send(text);
  });
  for (const std::string& text : texts) EXPECT_EQ(next_text(child), text);
}

TEST(Child, TellsHowItEnded) {
  EXPECT_EQ(ending_of([] {}), Ending::Returned);
  EXPECT_EQ(ending_of([] { throw std::runtime_error("no"); }), Ending::Threw);
  EXPECT_EQ(ending_of([] { std::abort(); }), Ending::Crashed);
  EXPECT_EQ(ending_of([] { std::exit(0); }), Ending::Crashed);
  EXPECT_EQ(ending_of([] { kill(getpid(), SIGKILL); }), Ending::Killed);
}

TEST(Child, OneThatHangsHoldsUpNoOther) {
  Child stuck([](Channel&) { hang(); });
  Child brief([](Channel& channel) { channel.send("done"); });
  const std::array children{&stuck, &brief};
  EXPECT_EQ(receive(children, Clock::time_point::max()).value().sender, 1);
  EXPECT_FALSE(receive_or_end(children, Clock::time_point::max()));
  EXPECT_TRUE(brief.finished());
  EXPECT_FALSE(receive(children, Clock::now() + 10ms));
  EXPECT_FALSE(stuck.finished());
}

TEST(Child, TakesItsOwnChildrenWithIt) {
  std::optional<Child> parent(std::in_place, [](Channel& upwards) {
    Child grandchild([](Channel& channel) {
      channel.send(std::to_string(getpid()));
      hang();
    });
    upwards.send(next_text(grandchild).value());
    hang();
  });
  const int grandchild = std::stoi(next_text(*parent).value());
  pollfd watched{static_cast<int>(syscall(SYS_pidfd_open, grandchild, 0)), POLLIN, 0};
  if (watched.fd < 0) GTEST_SKIP() << "this system cannot watch a process";
  EXPECT_EQ(poll(&watched, 1, 0), 0);
  parent.reset();
  EXPECT_EQ(poll(&watched, 1, 60'000), 1);
  close(watched.fd);
}

TEST(Isolation, GivesNothingForACrashOrAHang) {
  EXPECT_EQ(run_isolated([] { return "result"; }, 60s), "result");
  EXPECT_EQ(run_isolated([]() -> std::string { std::abort(); }, 60s), std::nullopt);
  EXPECT_EQ(run_isolated([]() -> std::string { hang(); }, 10ms), std::nullopt);
}

std::size_t use_stack(std::size_t kilobytes) {
  const std::array<volatile char, 1024> frame{1};
  return kilobytes == 0 ? 0 : use_stack(kilobytes - 1) + frame[0];
}

TEST(Limits, TheCapCountsTheHeapButNotTheLargeStack) {
  if (address_sanitizer) GTEST_SKIP() << "the sanitizer manages memory itself";
  const auto allocating = [](std::size_t megabytes) {
    return ending_of([=] {
      cap_memory(50);
      run_on_large_stack([=] {
        use_stack(100'000);
        const std::vector<char> block(megabytes << 20U);
      });
    });
  };
  EXPECT_EQ(allocating(10), Ending::Returned);
  EXPECT_EQ(allocating(100), Ending::OutOfMemory);
}

TEST(Limits, TheCapCountsSmallObjects) {
  if (address_sanitizer) GTEST_SKIP() << "the sanitizer manages memory itself";
  const auto holding = [](std::size_t count) {
    return ending_of([=] {
      cap_memory(50);
      for (int round = 0; round < 3; ++round) const std::list<std::array<char, 200>> items(count);
    });
  };
  EXPECT_EQ(holding(200'000), Ending::Returned);
  EXPECT_EQ(holding(600'000), Ending::OutOfMemory);
}

TEST(Heap, ObjectsOfEverySizeKeepTheirContentsAcrossAFreshStart) {
  const auto work = [] {
    constexpr std::size_t sizes = 300;
    std::vector<std::string> texts(100 * sizes);
    const auto text_for = [](std::size_t i) {
      return std::string(i % sizes, static_cast<char>(i));
    };
    for (const std::size_t stride : {1, 2, 3}) {
      for (std::size_t i = 0; i < texts.size(); i += stride) std::string().swap(texts[i]);
      for (std::size_t i = 0; i < texts.size(); i += stride) texts[i] = text_for(i);
      start_fresh_heap();
    }
    for (std::size_t i = 0; i < texts.size(); ++i) {
      if (texts[i] != text_for(i)) return "overwritten";
    }
    return "intact";
  };
  EXPECT_EQ(run_isolated(work, 60s), "intact");
}

}  // namespace
}  // namespace mlverify::solver
