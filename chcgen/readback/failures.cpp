#include "chcgen/readback/failures.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

bool is_own_assertion(const core::Site& site) {
  return (site.kind == core::SiteKind::Assert || site.kind == core::SiteKind::AssertFalse) &&
         site.location.in_user_code();
}

/// Whether what is said of a failure at `site` also describes some failure at `other`.
bool may_describe(core::SiteId site, core::SiteId other, const Encoding& encoding) {
  const Payload& a = encoding.payloads[site];
  const Payload& b = encoding.payloads[other];
  if (is_own_assertion(encoding.program->sites[site]) || (a.constant && b.constant))
    return failure_text(site, {}, encoding) == failure_text(other, {}, encoding);
  return !a.constructor || !b.constructor || a.constructor == b.constructor;
}

/// With the failure's own.
std::vector<core::SiteId> sites_like(const Meaning& failure, const Encoding& encoding) {
  std::vector<core::SiteId> sites = encoding.program->functions[failure.function].escaping_sites;
  std::erase_if(sites,
                [&](core::SiteId other) { return !may_describe(failure.site, other, encoding); });
  return sites;
}

/// Whether the lemma is a condition on the arguments of a call that raises a constant.
bool is_plain_failure(const Lemma& lemma, const Reading& reading) {
  if (lemma.atoms.size() != 1 || lemma.view == solver::View::Induction) return false;
  const Atom& atom = lemma.atoms[0];
  const Meaning& meaning = reading.meaning(atom.predicate);
  return meaning.role == Role::Raises && !reading.is_view(atom.predicate) &&
         reading.encoding.payloads[meaning.site].constant &&
         std::max(lemma.guard.variable_bound(), lemma.fact.variable_bound()) <=
             atom.arguments.size();
}

}  // namespace

std::string failure_text(core::SiteId site, const Text& payload, const Encoding& encoding) {
  const core::Program& program = *encoding.program;
  if (const frontend::Location& place = program.sites[site].location;
      is_own_assertion(program.sites[site])) {
    return "fails the assertion on line " + std::to_string(place.start().line) +
           (place.source == program.sources[0] ? ""
                                               : " of " + frontend::to_utf8(place.source->name));
  }
  const Payload& known = encoding.payloads[site];
  if (known.constant)
    return "raises " + format_value(program, core::exception_type, *as_value(*known.constant));
  if (!payload.words.empty() && !known.is_field) return "raises " + payload.at(Level::Application);
  if (!known.constructor) return "raises an exception";
  const core::Constructor& raised =
      program.types[core::exception_type].constructors[*known.constructor];
  return "raises " + application(raised.name, {payload.words.empty() ? Text{"_"} : payload}).words;
}

std::string place_if_ambiguous(const Meaning& failure, const Encoding& encoding) {
  if (sites_like(failure, encoding).size() < 2) return "";
  const core::Site& site = encoding.program->sites[failure.site];
  if (!site.location.in_user_code()) {
    const bool is_unknown =
        site.function.empty() || names_library_helper(site.function, *encoding.program);
    return " within " + (is_unknown ? "the library" : site.function);
  }
  const frontend::Position start = site.location.start();
  return (is_own_assertion(site) ? "" : " at line " + std::to_string(start.line)) + ", column " +
         std::to_string(start.column);
}

std::vector<Lemma> take_merged_failures(std::vector<Lemma>& lemmas, const Reading& reading) {
  std::vector<Lemma> merged;
  for (const Lemma& first : std::vector(lemmas)) {
    if (!is_plain_failure(first, reading)) continue;
    const Meaning& failure = reading.meaning(first.atoms[0].predicate);
    const std::vector<core::SiteId> sites = sites_like(failure, reading.encoding);
    const auto belongs = [&](const Lemma& lemma) {
      if (!is_plain_failure(lemma, reading)) return false;
      const Meaning& other = reading.meaning(lemma.atoms[0].predicate);
      return other.function == failure.function && std::ranges::count(sites, other.site) > 0;
    };
    std::map<core::SiteId, Terms> conditions;
    for (const Lemma& lemma : lemmas) {
      if (belongs(lemma))
        conditions[reading.meaning(lemma.atoms[0].predicate).site].push_back(
            implication(lemma.guard, lemma.fact));
    }
    Terms cases;
    for (const auto& [site, all] : conditions) cases.push_back(conjunction(all));
    if (sites.size() < 2 || cases.size() < sites.size() || disjunction(cases).is_true()) continue;
    merged.push_back({first.atoms, solver::boolean(true), disjunction(cases)});
    std::erase_if(lemmas, belongs);
  }
  return merged;
}

}  // namespace mlverify::chcgen
