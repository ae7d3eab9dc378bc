#include "cli/lsp/documents.hpp"

#include <algorithm>
#include <charconv>

#include "cli/run/files.hpp"
#include "cli/run/inputs.hpp"

namespace mlverify::cli::lsp {
namespace {

constexpr std::chrono::milliseconds pause_in_typing{200};

/// Any other URI than a file's stands for itself.
std::string path_of(const std::string& uri) {
  constexpr std::string_view scheme = "file://";
  if (!uri.starts_with(scheme)) return uri;
  std::string path;
  for (std::size_t i = uri.find('/', scheme.size()); i < uri.size(); ++i) {
    unsigned char byte = uri[i];
    if (byte == '%' && i + 2 < uri.size() &&
        std::from_chars(&uri[i + 1], &uri[i + 3], byte, 16).ptr == &uri[i + 3])
      i += 2;
    path += static_cast<char>(byte);
  }
  return path;
}

/// Editors take interfaces, lexers and parsers for OCaml too.
bool is_program(const std::string& path, const Options& options) {
  return !has_extension(path, ".mli") && !has_extension(path, ".mll") &&
         !has_extension(path, ".mly") &&
         std::ranges::none_of(options.specifications,
                              [&](const std::string& other) { return is_same_file(path, other); });
}

}  // namespace

const Document* Documents::find(const std::string& uri) const {
  const auto found = documents_.find(uri);
  return found == documents_.end() ? nullptr : &found->second;
}

void Documents::open(const std::string& uri, std::int64_t version, Text text) {
  const std::string path = path_of(uri);
  if (!is_program(path, options_)) return;
  Document& document = documents_[uri];
  document.uri = uri;
  document.path = path;
  change(uri, version, std::move(text));
}

void Documents::change(const std::string& uri, std::int64_t version, std::optional<Text> text) {
  Document& document = documents_.at(uri);
  document.version = version;
  replace_text(document, std::move(text));
}

void Documents::close(const std::string& uri) {
  if (auto closed = documents_.extract(uri)) replace_text(closed.mapped(), std::nullopt);
}

void Documents::distrust_all() {
  for (auto& [uri, document] : documents_) replace_text(document, std::nullopt);
}

void Documents::replace_text(Document& document, std::optional<Text> text) {
  document.check.reset();
  document.imports.clear();
  document.text = std::move(text);
  document.changed = document.text ? std::optional(Clock::now()) : std::nullopt;
  show(document, {});
}

void Documents::show(Document& document, Marks marks) {
  document.marks = std::move(marks);
  on_marks_(document);
}

void Documents::follow_specifications() {
  Stamps now = stamps_of(options_.specifications);
  if (now == specifications_) return;
  specifications_ = std::move(now);
  for (auto& [uri, document] : documents_) replace_text(document, document.text);
}

bool Documents::follow_imports() {
  bool has_any = false;
  for (auto& [uri, document] : documents_) {
    if (!are_current(document.imports)) replace_text(document, document.text);
    has_any |= !document.imports.empty();
  }
  return has_any;
}

/// The latest changes go first, as the user is looking at them. Gives the documents being checked.
std::vector<Document*> Documents::choose_checks(Clock::time_point& next_step) {
  std::vector<Document*> waiting;
  for (auto& [uri, document] : documents_) {
    if (document.changed) waiting.push_back(&document);
  }
  std::ranges::sort(waiting, std::greater{}, &Document::changed);
  for (; waiting.size() > options_.jobs; waiting.pop_back()) waiting.back()->check.reset();
  for (Document* document : waiting) {
    const Clock::time_point due = *document->changed + pause_in_typing;
    if (!document->check && Clock::now() >= due)
      document->check.emplace(document->path, *document->text, options_);
    next_step = std::min(next_step, document->check ? document->check->cutoff() : due);
  }
  std::erase_if(waiting, [](const Document* document) { return !document->check; });
  return waiting;
}

void Documents::work(int input) {
  follow_specifications();
  const bool follows_files = follow_imports() || !specifications_.empty();
  Clock::time_point next_step =
      follows_files ? Clock::now() + time_between_looks : Clock::time_point::max();
  const std::vector<Document*> running = choose_checks(next_step);
  std::vector<solver::Child*> processes;
  processes.reserve(running.size());
  for (Document* document : running) processes.push_back(&document->check->process());

  const std::optional<solver::Message> message = receive_or_end(processes, next_step, input);
  if (message) {
    Document& document = *running[message->sender];
    if (document.check->take(message->text)) show(document, document.check->so_far());
    document.imports = document.check->imports();
  }
  for (Document* document : running) {
    if (!document->check->is_over()) continue;
    Marks result = document->check->result();
    document->check.reset();
    document->changed.reset();
    show(*document, std::move(result));
  }
}

}  // namespace mlverify::cli::lsp
