// A program of several files. A module is read and checked when it is first named, and the text of
// a `#use` takes the place of the directive.
#pragma once

#include <deque>

#include "frontend/plan/entries.hpp"
#include "frontend/project/search.hpp"

namespace mlverify::frontend::project {

class Project : public types::Surroundings {
 public:
  Project(const CompileRequest& request, types::World& world);

  /// Checks a file that the request names: the program, or after it a specification.
  void add_file(const Location& text, types::Checker& checker);

  const types::Module* module(const std::string& name, const Location& use) override;
  const types::Module* module_under(const std::string& folder, const std::string& name,
                                    const Location& use) override;

  /// Those of the modules, each after the ones that it depends on.
  [[nodiscard]] const plan::Phrases& phrases() const { return phrases_; }
  [[nodiscard]] const plan::Sources& module_files() const { return module_files_; }
  [[nodiscard]] const std::vector<Diagnostic>& notes() const { return notes_; }
  /// Adds the files that were read to the program's, and tells a replay where they go.
  void add_to(core::Program& program) const;

 private:
  struct Loaded {
    Path file;
    const types::Module* module = nullptr;
  };
  /// A dune library, whose name has the files of its folder as submodules.
  struct Library {
    Path folder;
    const types::Module* module = nullptr;
    std::string aliases = {};
  };

  [[nodiscard]] Folders folders_for(const Location& use) const;
  [[nodiscard]] bool is_being_checked(const SourceFile& file) const;
  const types::Module* in_place_of_standard(const std::string& name, const Location& use);
  const types::Module* library(const std::string& name, const Path& folder);
  const types::Module* load(const std::string& name, const SourceFile& file, const Location& use);
  const types::Module* check_module(const std::string& name, const SourceFile& file,
                                    const Location& use);
  Location import(const SourceFile& file);
  /// Throws `Refusal` if the file is open already.
  void enter(const SourceFile& file, const Location& use);
  syntax::Structure with_used_files(syntax::Structure items);
  bool use_file(const syntax::Directive& directive, const Location& use, syntax::Structure& items);

  types::World& world_;
  Search search_;
  Folders common_folders_;  ///< The program's, and those of `-I`.
  std::map<const Source*, Path> own_folders_;
  std::vector<Path> open_files_;  ///< Each is waiting for the next.
  std::size_t open_modules_ = 0;
  std::map<std::string, Loaded> modules_;
  std::map<std::string, Library> libraries_;
  std::set<std::string> kept_standard_;
  std::deque<syntax::Structure> structures_;
  plan::Phrases phrases_;
  plan::Sources module_files_;
  std::vector<std::shared_ptr<const Source>> imported_;
  std::vector<core::Piece> definitions_;
  std::vector<core::Inclusion> inclusions_;
  std::vector<Diagnostic> missing_code_;  ///< In the modules.
  std::vector<Diagnostic> notes_;
};

}  // namespace mlverify::frontend::project
