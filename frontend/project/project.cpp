#include "frontend/project/project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "frontend/plan/files.hpp"
#include "frontend/syntax/parse.hpp"

namespace mlverify::frontend::project {
namespace {

using syntax::ModuleExpr;

/// Files that wait for one another, and so are all on the stack.
constexpr std::size_t longest_chain = 200;
constexpr std::size_t most_files = 2'000;

Path folder_of(const Path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

ModuleExpr structure_of(const Location& text, syntax::Structure items) {
  return {ModuleExpr::Kind::Structure, {{}, "", text}, std::move(items)};
}

}  // namespace

Project::Project(const CompileRequest& request, types::World& world)
    : world_(world), search_(request.reader), common_folders_{folder_of(request.program.name)} {
  common_folders_.insert(common_folders_.end(), request.folders.begin(), request.folders.end());
}

void Project::add_file(const Location& text, types::Checker& checker) {
  own_folders_[text.source.get()] = folder_of(text.source->name);
  open_files_ = {text.source->name};
  checker.scope().set_surroundings(*this);
  checker.add_structure(structures_.emplace_back(with_used_files(plan::parse_file(text))));
  open_files_.clear();
  // The checker forgets what it missed inside a functor, but a module that is named there is run.
  std::ranges::move(std::exchange(missing_code_, {}), std::back_inserter(world_.missing_code));
}

/// A specification is appended to the program, and so looks beside that first.
Folders Project::folders_for(const Location& use) const {
  Folders folders = common_folders_;
  if (const auto own = own_folders_.find(use.source.get()); own != own_folders_.end()) {
    const bool is_imported = std::ranges::count(imported_, use.source) > 0;
    folders.insert(is_imported ? folders.begin() : folders.end(), own->second);
  }
  return folders;
}

bool Project::is_being_checked(const SourceFile& file) const {
  return !open_files_.empty() && identity_of(open_files_.back()) == identity_of(file.name);
}

const types::Module* Project::module(const std::string& name, const Location& use) {
  if (name.starts_with('%') || name == "Stdlib") return nullptr;
  if (is_standard_module(name) || is_recent_module(name)) return in_place_of_standard(name, use);
  const std::optional<SourceFile> file = search_.module(folders_for(use), name, use);
  if (file && !is_being_checked(*file)) return load(name, *file, use);
  for (const Path& folder : folders_for(use)) {
    if (search_.has_library(folder, name, use)) return library(name, folder);
  }
  if (const types::Module* model = world_.qcheck_module(name)) return model;
  const std::optional<Path> folder = search_.library_in_project(folders_for(use)[0], name, use);
  if (!folder) return nullptr;
  // A file with the library's own name says what it exports.
  const std::optional<SourceFile> main = search_.module({*folder}, name, use);
  if (main) return is_being_checked(*main) ? nullptr : load(name, *main, use);
  return library(name, *folder);
}

const types::Module* Project::module_under(const std::string& folder, const std::string& name,
                                           const Location& use) {
  const std::optional<SourceFile> file = search_.module({folder}, name, use);
  return file ? load(name, *file, use) : nullptr;
}

/// In a folder of loose exercises, a `queue.ml` is not meant for its neighbours. In one that dune
/// builds or that `-I` names, it is.
const types::Module* Project::in_place_of_standard(const std::string& name, const Location& use) {
  for (const Path& folder : folders_for(use)) {
    const auto is_this = [&](const Path& other) { return other == folder; };
    const bool is_meant =
        std::any_of(common_folders_.begin() + 1, common_folders_.end(), is_this) ||
        search_.file({folder}, "dune", use);
    std::optional<SourceFile> file;
    try {
      file = search_.module({folder}, name, use);
    } catch (const Refusal&) {
      if (is_meant) throw;
    }
    if (!file || is_being_checked(*file)) continue;
    if (is_meant) return load(name, *file, use);
    if (!kept_standard_.insert(name).second) continue;
    notes_.push_back({DiagnosticKind::Skipped, use,
                      fmt::format("{} is the standard module; with -I {} it would be {}", name,
                                  folder.string(), file->name)});
  }
  return nullptr;
}

const types::Module* Project::library(const std::string& name, const Path& folder) {
  Library& library = libraries_[name];
  if (library.module != nullptr) return library.module;
  library = {folder, world_.add(types::Module{.folder = folder})};
  for (const auto& [inner, loaded] : modules_) {
    if (identity_of(folder_of(loaded.file)) == identity_of(folder))
      library.aliases += fmt::format(" module {0} = {0}", inner);
  }
  definitions_.push_back({fmt::format("module {} = struct{} end\n", name, library.aliases)});
  return library.module;
}

const types::Module* Project::load(const std::string& name, const SourceFile& file,
                                   const Location& use) {
  if (!modules_.contains(name)) {
    const types::Module* module = check_module(name, file, use);
    // A module of this name may have been needed meanwhile; that is then a clash too.
    modules_.try_emplace(name, Loaded{file.name, module});
    for (auto& [outer, library] : libraries_) {
      if (identity_of(library.folder) != identity_of(folder_of(file.name))) continue;
      library.aliases += fmt::format(" module {0} = {0}", name);
      definitions_.push_back({fmt::format("module {} = struct{} end\n", outer, library.aliases)});
    }
  }
  const Loaded& loaded = modules_.at(name);
  if (loaded.file != file.name && identity_of(loaded.file) != identity_of(file.name)) {
    refuse(DiagnosticKind::Input, use,
           fmt::format("Two files define module {}: {} and {}", name, loaded.file.string(),
                       file.name));
  }
  return loaded.module;
}

const types::Module* Project::check_module(const std::string& name, const SourceFile& file,
                                           const Location& use) {
  enter(file, use);
  ++open_modules_;
  const std::size_t missed_before = world_.missing_code.size();
  const Location text = import(file);
  ModuleExpr module = structure_of(text, with_used_files(syntax::parse_structure(text)));
  std::vector<core::Piece> pieces{{"module " + name + " = struct", text}, {"end\n"}};
  if (const auto interface = search_.file({"."}, file.name + 'i', use)) {
    const Location promised = import(*interface);
    ModuleExpr sealed{ModuleExpr::Kind::Constrained, {{}, "", promised}};
    sealed.parts.push_back(std::move(module));
    sealed.type = syntax::parse_interface(promised);
    module = std::move(sealed);
    pieces = {{"module " + name + " : sig", promised}, {"end = struct", text}, {"end\n"}};
  }
  syntax::Structure& definition = structures_.emplace_back();
  definition.push_back({text, syntax::ModuleDefinition{name, std::move(module)}});

  types::Checker checker(world_);
  checker.scope().set_surroundings(*this);
  const types::Module* checked = checker.add_structure(definition)->modules.at(name);
  std::ranges::copy(checker.phrases(), std::back_inserter(phrases_));
  std::ranges::move(pieces, std::back_inserter(definitions_));
  missing_code_.insert(missing_code_.end(),
                       world_.missing_code.begin() + static_cast<std::ptrdiff_t>(missed_before),
                       world_.missing_code.end());
  --open_modules_;
  open_files_.pop_back();
  return checked;
}

Location Project::import(const SourceFile& file) {
  Location text = plan::read_source(file);
  imported_.push_back(text.source);
  own_folders_[text.source.get()] = folder_of(file.name);
  if (open_modules_ > 0) module_files_.insert(text.source.get());
  return text;
}

void Project::enter(const SourceFile& file, const Location& use) {
  const auto first = std::ranges::find(open_files_, identity_of(file.name), identity_of);
  if (first != open_files_.end()) {
    std::string cycle;
    for (auto next = first; next != open_files_.end(); ++next) cycle += next->string() + " -> ";
    refuse(DiagnosticKind::Input, use, "These files use each other: " + cycle + file.name);
  }
  if (open_files_.size() >= longest_chain || imported_.size() >= most_files)
    refuse(DiagnosticKind::Limit, use, "This program uses too many files");
  open_files_.emplace_back(file.name);
}

syntax::Structure Project::with_used_files(syntax::Structure items) {
  syntax::Structure result;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const auto* directive = std::get_if<syntax::Directive>(&items[i].node);
    if (directive == nullptr || directive->file.empty()) {
      result.push_back(std::move(items[i]));
      continue;
    }
    result.push_back(items[i]);
    if (use_file(*directive, items[i].location, result)) ++i;
  }
  return result;
}

/// Adds the phrases of the file to `items`, and tells whether there is such a file.
bool Project::use_file(const syntax::Directive& directive, const Location& use,
                       syntax::Structure& items) {
  Folders folders = folders_for(use);
  folders.insert(folders.begin(), own_folders_.at(use.source.get()));
  folders.emplace_back(".");  // where `ocaml` looks
  const std::optional<SourceFile> file = search_.file(folders, directive.file, use);
  if (!file) {
    world_.missing_code.push_back({DiagnosticKind::Input, use, "Cannot find " + directive.file});
    return false;
  }
  enter(*file, use);
  const Location text = import(*file);
  syntax::Structure used = with_used_files(syntax::parse_structure(text));
  open_files_.pop_back();
  if (directive.makes_module) {
    const std::string name = module_name_of(file->name);
    items.push_back({use, syntax::ModuleDefinition{name, structure_of(text, std::move(used))}});
    inclusions_.push_back({use, {{"module " + name + " = struct", text}, {"end"}}});
  } else {
    std::ranges::move(used, std::back_inserter(items));
    inclusions_.push_back({use, {{"", text}}});
  }
  return true;
}

void Project::add_to(core::Program& program) const {
  std::ranges::copy(imported_, std::back_inserter(program.sources));
  program.imported = imported_.size();
  std::ranges::copy(definitions_, std::back_inserter(program.modules));
  program.inclusions = inclusions_;
}

}  // namespace mlverify::frontend::project
