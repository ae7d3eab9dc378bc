#include "cli/options.hpp"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <thread>

namespace mlverify::cli {
namespace {

constexpr const char* footer = R"(Examples:
  mlverify reva.ml
  mlverify student.ml --check 'fun l -> rev (rev l) = l'
  mlverify grade homework/ --reference solution.ml --csv marks.csv

Exit codes: 0 safe (for clauses: any answer), 1 unsafe, 2 unknown, 3 bad input or usage,
4 internal error.)";

/// Accepts a number in [least, most], written in decimal.
CLI::Validator between(double least, double most, const std::string& expected) {
  return {[=](const std::string& text) {
            double value = 0;
            const bool fits = text.find_first_not_of("0123456789.") == std::string::npos &&
                              CLI::detail::lexical_cast(text, value) && least <= value &&
                              value <= most;
            return fits ? std::string() : "expected " + expected + ", not " + text;
          },
          ""};
}

template <typename Value>
std::vector<std::string> names_in(const std::map<std::string, Value>& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& entry : table) names.push_back(entry.first);
  return names;
}

bool wants_colour(const std::string& when) {
  if (when != "auto") return when == "always";
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread
    return std::string(value == nullptr ? "" : value);
  };
  return isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
}

class Parser {
 public:
  Parser() {
    options_.jobs =
        std::max(1U, std::thread::hardware_concurrency() / 2);  // an input uses two cores
    app_.footer(footer);
    app_.set_version_flag("--version", "mlverify " MLVERIFY_VERSION);
    app_.require_subcommand(0, 1);
    app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app_.add_option("FILE", options_.inputs, "OCaml programs, folders of them, or clauses (.smt2)")
        ->type_name("");
    add_properties(app_);
    add_total(app_);
    add_evidence(app_, true);
    add_results(app_);
    app_.add_flag("--watch", options_.watch, "Verify again whenever an input is saved");
    add_search(app_);

    app_.option_defaults()->group("Options");  // the commands inherit it, and list it first
    add_grade(
        add_command("grade", Command::Grade, "Mark submissions against a solution or a spec"));

    CLI::App& solve = add_command("solve", Command::Solve, "Solve Horn clauses in CHC-COMP format");
    solve.add_option("FILE", options_.inputs, "Clauses, or folders of them; - for standard input")
        ->type_name("")
        ->required();
    add_evidence(solve, false);
    add_results(solve);
    add_search(solve);

    CLI::App& chc =
        add_command("chc", Command::Chc, "Print a program's clauses in CHC-COMP format");
    chc.add_option("FILE", only_input_, "An OCaml program")->type_name("")->required();
    add_properties(chc);
    add_limits(chc);

    CLI::App& recheck =
        add_command("recheck", Command::Recheck, "Check a stored proof with the kernel alone");
    recheck.add_option("FILE", only_input_, "An OCaml program, or clauses (.smt2)")
        ->type_name("")
        ->required();
    recheck.add_option("PROOF", options_.proof_to_check, "What --proof wrote for it")
        ->type_name("")
        ->required();
    add_properties(recheck);
    add_total(recheck);
    add_reference(recheck);
    recheck.add_flag("--grade", options_.is_graded, "The proof is from mlverify grade");
    add_limits(recheck);

    CLI::App& lsp =
        add_command("lsp", Command::Lsp, "Serve an editor on standard input and output");
    lsp.add_flag("--stdio")->group("");  // some clients pass it unasked
    add_properties(lsp);
    add_total(lsp);
    add_search(lsp);

    add_infer(
        add_command("infer", Command::Infer, "Infer tuple patterns from samples in a CSV file"));
  }

  std::variant<Options, ExitCode> parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
      if (options_.command == Command::Lsp) only_input_ = "-";
      options_.is_graded |= options_.command == Command::Grade || !options_.reference.empty();
      if (options_.command == Command::Grade &&
          app_.get_subcommand("grade")->count("--jobs") + app_.count("--jobs") == 0)
        options_.jobs = std::max(1U, std::thread::hardware_concurrency());
      if (options_.is_graded && options_.reference.empty() && options_.specifications.empty())
        throw CLI::ValidationError("Nothing to grade against: give --reference, --spec or both.");
      if (options_.is_graded && !options_.checks.empty())
        throw CLI::ValidationError("--check is not for grading: put the property in a --spec.");
      if (!options_.gives_verdicts()) {
        options_.inputs.push_back(options_.infer.file = only_input_);
        if (options_.inputs.size() > 1) throw CLI::ExtrasError({options_.inputs.front()});
      }
      if (options_.inputs.empty())
        throw CLI::ValidationError("No input: name a program or a folder.");
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() != 0) std::cerr << "Error: ";
      return app_.exit(error) == 0 ? ExitCode::Safe : ExitCode::BadInput;
    }
    for (const std::string& name : without_) options_.without.push_back(views_.at(name));
    options_.colour = wants_colour(colour_);
    options_.infer.rules.algebra = algebras_.at(algebra_);
    options_.infer.explain = options_.explain;
    options_.infer.json = options_.json;
    return options_;
  }

 private:
  CLI::App& add_command(const std::string& name, Command command, const std::string& description) {
    return *app_.add_subcommand(name, description)
                ->group("Commands")
                ->footer("")
                ->callback([this, command] { options_.command = command; });
  }

  static CLI::Option* repeatable(CLI::App& app, const std::string& name,
                                 std::vector<std::string>& values, const std::string& description) {
    return app.add_option(name, values, description)->allow_extra_args(false);
  }

  static void add_path(CLI::App& app, const std::string& name, std::string& path,
                       const std::string& kind, const std::string& description) {
    const auto is_named = [](const std::string& text) {
      return text.empty() ? "the path is empty" : "";
    };
    app.add_option(name, path, description)->type_name(kind)->check(is_named);
  }

  void add_properties(CLI::App& app) {
    app.option_defaults()->group("What to check");
    repeatable(app, "--entry", options_.entries, "Run this function on all arguments")
        ->type_name("NAME");
    repeatable(app, "--check", options_.checks, "Check that this function always returns true")
        ->type_name("FUN");
    repeatable(app, "--spec", options_.specifications, "Append a file of properties")
        ->type_name("FILE.ml");
    repeatable(app, "-I,--include", options_.module_folders, "Look for modules in this folder too")
        ->type_name("DIR")
        ->check(CLI::ExistingDirectory.description(""));
    add_overflow(app);
  }

  void add_total(CLI::App& app) {
    app.add_flag("--total", options_.total, "Fail if a run never ends, or a checked call exits");
  }

  void add_overflow(CLI::App& app) {
    app.add_flag("--overflow", options_.overflow, "Fail if an integer leaves OCaml's range");
  }

  void add_reference(CLI::App& app) {
    add_path(app, "--reference", options_.reference, "FILE.ml",
             "The solution that a submission must agree with");
  }

  void add_grade(CLI::App& app) {
    app.add_option("SUBMISSION", options_.inputs, "OCaml files, or folders of them")
        ->type_name("")
        ->required();
    app.option_defaults()->group("What to check");
    add_reference(app);
    repeatable(app, "--spec", options_.specifications, "Properties that a submission must have")
        ->type_name("FILE.ml");
    repeatable(app, "--entry", options_.entries,
               "Grade this function (default: those that the reference does not use itself)")
        ->type_name("NAME");
    add_overflow(app);
    app.add_flag("--total", options_.total)->group("");  // grading is always total
    app.option_defaults()->group("Evidence");
    add_path(app, "--html", options_.html, "OUT.html", "Write the marks and reports as one page");
    add_path(app, "--csv", options_.csv, "OUT.csv", "Write the marks for a spreadsheet");
    add_replay(app);
    add_proofs(app);
    add_results(app);
    add_search(app);
  }

  void add_evidence(CLI::App& app, bool for_programs) {
    app.option_defaults()->group("Evidence");
    app.add_flag("--explain", options_.explain, "Show the way to the result");
    if (for_programs) {
      add_path(app, "--html", options_.html, "OUT.html",
               "Write the result and the way to it as a page");
      add_replay(app);
    }
    add_proofs(app);
    app.add_flag("--model", options_.model, "For clauses, print the invariants or the derivation");
  }

  void add_replay(CLI::App& app) {
    add_path(app, "--replay", options_.replay, "OUT.ml",
             "If unsafe, write a program that fails under ocaml");
  }

  void add_proofs(CLI::App& app) {
    add_path(app, "--proof", options_.proof, "OUT",
             "If safe or sat, write the proof for mlverify recheck");
    add_path(app, "--certificate", options_.certificate, "OUT.smt2",
             "If safe or sat, write the proof's queries for z3 or cvc5");
  }

  void add_results(CLI::App& app) {
    app.option_defaults()->group("Results");
    app.add_flag("--json", options_.json, "Print one JSON object a line, one for each input");
    add_path(app, "--junit", options_.junit, "OUT.xml", "Write the verdicts as JUnit XML");
    app.add_flag("--expect", options_.expect,
                 "Fail only where a verdict differs from (* expect: ... *)");
    app.add_flag("--stats", options_.stats, "Print counters and the time taken");
    app.add_option("--color", colour_, "auto (the default), always or never")
        ->type_name("WHEN")
        ->check(CLI::IsMember({"auto", "always", "never"}).description(""));
  }

  void add_limits(CLI::App& app) {
    app.option_defaults()->group("Limits");
    app.add_option("--timeout", options_.timeout, "Wall time for each input (default 10)")
        ->type_name("SECONDS")
        ->check(between(0.001, 1e8, "a positive number of seconds"));
    app.add_option("--memory", options_.memory, "Memory for each process (default 2048)")
        ->type_name("MB")
        ->check(between(1, 1e9, "a positive number of megabytes"));
  }

  void add_search(CLI::App& app) {
    add_limits(app);
    app.add_option("--jobs", options_.jobs,
                   "Inputs to work on at once (default: half the cores; for grade, all)")
        ->type_name("N")
        ->check(between(1, 256, "a number from 1 to 256"));
    app.option_defaults()->group("Search");
    app.add_option("--seed", options_.seed, "Seed of the random samples (default 0)")
        ->type_name("N")
        ->check(between(0, 1.8e19, "a natural number"));
    repeatable(app, "--without", without_,
               "Switch off a view: " + CLI::detail::join(names_in(views_), ", "))
        ->type_name("VIEW")
        ->check(CLI::IsMember(names_in(views_)).description(""));
  }

  void add_infer(CLI::App& app) {
    InferOptions& infer = options_.infer;
    app.add_option("DATA.csv", only_input_, "Samples, one a row; - for standard input")
        ->type_name("")
        ->required();
    app.option_defaults()->group("Patterns");
    app.add_flag("--conjunctive", infer.conjunctive, "Infer a conjunction of patterns");
    app.add_option("--as", algebra_, "Read cells as a sequence (the default), multiset or set")
        ->type_name("KIND")
        ->check(CLI::IsMember(names_in(algebras_)).description(""));
    app.add_flag("--constants", infer.rules.constants, "Allow constant letters in patterns");
    app.add_flag_callback(
        "--no-reverse", [&] { infer.rules.reverse = false; }, "Allow no reversed parts");
    app.add_option("--max-states", infer.max_states, "Budget of --conjunctive (default 10000)")
        ->type_name("N")
        ->check(between(1, 1e12, "a positive number"));
    app.option_defaults()->group("Input and output");
    app.add_flag_callback(
        "--header", [&] { infer.header = true; }, "The first row names the columns");
    app.add_flag_callback(
        "--no-header", [&] { infer.header = false; }, "The first row is a sample");
    app.add_flag("--explain", options_.explain, "Show each rewriting step");
    app.add_flag("--json", options_.json, "Print one JSON object");
    add_limits(app);
  }

  using View = solver::View;
  const std::map<std::string, View> views_{
      {"words", View::Words},   {"integers", View::Integers},  {"bags", View::Bags},
      {"sets", View::Sets},     {"measures", View::Measures},  {"products", View::Products},
      {"spacer", View::Spacer}, {"induction", View::Induction}};
  const std::map<std::string, patterns::Algebra> algebras_{
      {"sequence", patterns::Algebra::Sequence},
      {"multiset", patterns::Algebra::Multiset},
      {"set", patterns::Algebra::Set}};
  CLI::App app_{
      "Proves the assertions of OCaml programs on lists and trees, or finds a counterexample.",
      "mlverify"};
  Options options_;
  std::string only_input_;
  std::vector<std::string> without_;
  std::string colour_ = "auto";
  std::string algebra_ = "sequence";
};

}  // namespace

std::variant<Options, ExitCode> parse_command_line(int argc, const char* const* argv) {
  return Parser().parse(argc, argv);
}

}  // namespace mlverify::cli
