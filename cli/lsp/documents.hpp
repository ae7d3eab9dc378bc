// The texts that an editor has open, and when each is checked.
#pragma once

#include "cli/live/stamps.hpp"
#include "cli/lsp/check.hpp"

namespace mlverify::cli::lsp {

struct Document {
  std::string uri;
  std::string path;
  std::int64_t version = 0;
  std::optional<Text> text{};  // nothing if a change to it may have been lost
  Marks marks{};               // always of this very text
  /// Set from a change until its check is over.
  std::optional<Clock::time_point> changed{};
  std::optional<Check> check{};
  Stamps imports{};  // the files that the marks depend on
};

class Documents {
 public:
  /// `on_marks` hears of each document whose marks have been replaced.
  Documents(const Options& options, std::function<void(const Document&)> on_marks)
      : options_(options), on_marks_(std::move(on_marks)) {}

  /// Null if it is not open, or is not a program to check.
  [[nodiscard]] const Document* find(const std::string& uri) const;
  void open(const std::string& uri, std::int64_t version, Text text);
  void change(const std::string& uri, std::int64_t version, std::optional<Text> text);
  void close(const std::string& uri);
  /// After a message that could not be read, any text may have changed.
  void distrust_all();
  void cancel_all() { documents_.clear(); }

  /// Starts, follows and ends checks. Returns after one step, or when `input` can be read.
  void work(int input);

 private:
  void replace_text(Document& document, std::optional<Text> text);
  void show(Document& document, Marks marks);
  void follow_specifications();
  /// Tells whether any document has files to follow.
  bool follow_imports();
  std::vector<Document*> choose_checks(Clock::time_point& next_step);

  const Options& options_;
  std::function<void(const Document&)> on_marks_;
  std::map<std::string, Document> documents_;
  Stamps specifications_ = stamps_of(options_.specifications);
};

}  // namespace mlverify::cli::lsp
