#include "frontend/syntax/parse.hpp"

#include <algorithm>
#include <array>

#include "OCamlLexer.h"
#include "frontend/source/nesting.hpp"
#include "frontend/syntax/builder.hpp"
#include "frontend/syntax/mistakes.hpp"

namespace mlverify::frontend::syntax {
namespace {

using Lexer = grammar::OCamlLexer;
using Parser = grammar::OCamlParser;

/// One character for each byte, so that ANTLR's offsets are OCaml's.
std::string as_ascii(std::string_view text) {
  std::string ascii(text);
  std::replace_if(
      ascii.begin(), ascii.end(), [](unsigned char byte) { return byte > 0x7f; }, '\x7f');
  return ascii;
}

/// Stops the parser before its recursion can exhaust the stack.
class DepthLimit : public antlr4::tree::ParseTreeListener {
 public:
  explicit DepthLimit(const Builder& builder) : builder_(builder) {}

  void enterEveryRule(antlr4::ParserRuleContext* context) override {
    constexpr std::size_t rules_per_level = 7;
    if (++depth_ > (limits::nesting + 2) * rules_per_level) {
      refuse_nesting(builder_.at(context->start));
    }
  }
  void exitEveryRule(antlr4::ParserRuleContext* /*context*/) override { --depth_; }
  void visitTerminal(antlr4::tree::TerminalNode* /*node*/) override {}
  void visitErrorNode(antlr4::tree::ErrorNode* /*node*/) override {}

 private:
  const Builder& builder_;
  std::size_t depth_ = 0;
};

/// Gives up at the first error, with the index of the token at fault.
class FirstError : public antlr4::BailErrorStrategy {
 public:
  struct At {
    std::size_t token;
  };

  void reportError(antlr4::Parser* /*parser*/, const antlr4::RecognitionException& error) override {
    throw At{error.getOffendingToken()->getTokenIndex()};
  }
  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    throw At{parser->getCurrentToken()->getTokenIndex()};
  }
};

/// Sequences, operators, cases, `if` and arrow types go on for as long as the next token lets them.
/// ANTLR would reach the same conclusion, but only after exploring all that can follow them, which
/// on a short file takes longer than the rest of the front end.
class GreedyPrediction : public antlr4::atn::ParserATNSimulator {
 public:
  GreedyPrediction(Parser& parser, ParserATNSimulator& standard)
      : ParserATNSimulator(&parser, parser.getATN(), standard.decisionToDFA,
                           standard.getSharedContextCache()) {
    setPredictionMode(antlr4::atn::PredictionMode::SLL);
  }

  std::size_t adaptivePredict(antlr4::TokenStream* input, std::size_t decision,
                              antlr4::ParserRuleContext* context) override {
    const antlr4::atn::DecisionState& state = *atn.decisionToState[decision];
    constexpr std::array<std::size_t, 5> greedy_rules{Parser::RuleSequence, Parser::RuleExpression,
                                                      Parser::RuleCases, Parser::RuleTerm,
                                                      Parser::RuleType};
    if (std::ranges::count(greedy_rules, state.ruleIndex) == 0)
      return ParserATNSimulator::adaptivePredict(input, decision, context);
    constexpr std::size_t go_on = 1;
    constexpr std::size_t leave = 2;
    const bool is_no_label = state.ruleIndex == Parser::RuleType && input->LA(1) == Lexer::LIDENT &&
                             input->LA(2) != Lexer::COLON;
    const auto& first = atn.nextTokens(state.transitions[0]->target);
    return first.contains(input->LA(1)) && !is_no_label ? go_on : leave;
  }
};

/// Lets tokens be checked one by one, so that lexing stops at the first bad one.
class TokenStream : public antlr4::CommonTokenStream {
 public:
  using CommonTokenStream::CommonTokenStream;
  bool reach(std::size_t index) { return sync(index); }
};

class Reader {
 public:
  explicit Reader(const Location& text)
      : builder_(text), input_(as_ascii(text.text())), lexer_(&input_), stream_(&lexer_) {
    read_tokens();
    read_attributes();
  }

  template <typename Build>
  auto parse(Build build) {
    DepthLimit depth_limit(builder_);
    Parser parser(&stream_);
    parser.removeErrorListeners();
    parser.setErrorHandler(std::make_shared<FirstError>());
    parser.addParseListener(&depth_limit);
    // The parser owns its interpreter.
    parser.setInterpreter(
        new GreedyPrediction(parser, *parser.getInterpreter<antlr4::atn::ParserATNSimulator>()));
    try {
      auto tree = build(parser, builder_);
      builder_.attributes().require_all_taken();
      return tree;
    } catch (const FirstError::At& error) {
      throw Refusal(syntax_error(error.token));
    }
  }

  [[nodiscard]] const std::vector<Location>& line_directives() const { return line_directives_; }

 private:
  void read_tokens() {
    const antlr4::Token* last = nullptr;
    for (std::size_t index = 0; stream_.reach(index); ++index) {
      const antlr4::Token* token = stream_.get(index);
      if (token->getType() == antlr4::Token::EOF) break;
      check_token(token, last);
      if (token->getType() == Lexer::LINE_DIRECTIVE) line_directives_.push_back(builder_.at(token));
      last = token;
    }
    if (lexer_.mode == Lexer::DEFAULT_MODE) return;
    refuse(
        DiagnosticKind::Lexical, builder_.at(last),
        last->getType() == Lexer::COMMENT ? "Comment not terminated" : "Attribute not terminated",
        input_.toString().substr(last->getStartIndex(), 3) == "(*)"
            ? "(*) starts a comment. The multiplication function is written ( * )."
            : "");
  }

  void read_attributes() {
    std::size_t previous = stream_.size();
    for (std::size_t index = 0; index + 1 < stream_.size(); ++index) {
      const antlr4::Token* token = stream_.get(index);
      if (token->getChannel() == antlr4::Token::DEFAULT_CHANNEL) previous = index;
      if (token->getType() != Lexer::ATTRIBUTE) continue;
      Location text = builder_.at(token);
      text.end = builder_.at(stream_.get(index + 1)).begin;
      builder_.attributes().add(previous, text);
    }
  }

  void check_token(const antlr4::Token* token, const antlr4::Token* previous) const {
    if (token->getTokenIndex() > limits::tokens) {
      refuse(DiagnosticKind::Limit, builder_.at(token),
             "The file is too long: the limit is " + std::to_string(limits::tokens) + " tokens");
    }
    switch (token->getType()) {
      case Lexer::BAD_CHARACTER: throw Refusal(explain_bad_character(builder_.at(token)));
      case Lexer::BAD_NUMBER:
        refuse(DiagnosticKind::Lexical, builder_.at(token), "Invalid literal",
               "A name cannot start with a digit, and a number needs a space before a name.");
      case Lexer::BAD_STRING:
        refuse(DiagnosticKind::Lexical, builder_.at(token), "String literal not terminated");
      case Lexer::BAD_STRING_IN_COMMENT:
        throw Refusal({DiagnosticKind::Lexical,
                       builder_.at(previous),
                       "This comment contains an unterminated string literal",
                       "Double quotes must pair up even inside a comment.",
                       {{builder_.at(token), "String literal begins here"}}});
      default: break;
    }
  }

  Diagnostic syntax_error(std::size_t offending) {
    std::vector<Location> tokens;
    std::size_t position = 0;
    for (const antlr4::Token* token : stream_.getTokens()) {
      if (token->getChannel() != antlr4::Token::DEFAULT_CHANNEL) continue;
      if (token->getTokenIndex() == offending) position = tokens.size();
      tokens.push_back(builder_.at(token));
    }
    // The end of the text is shown right after the last token, not on an empty line.
    if (tokens.size() > 1) tokens.back().begin = tokens.back().end = tokens.rbegin()[1].end;
    return explain_syntax_error(tokens, position);
  }

  Builder builder_;
  antlr4::ANTLRInputStream input_;
  Lexer lexer_;
  TokenStream stream_;
  std::vector<Location> line_directives_;
};

}  // namespace

Location Builder::at(const antlr4::Token* token) const {
  return {text_.source, static_cast<std::uint32_t>(text_.begin + token->getStartIndex()),
          static_cast<std::uint32_t>(text_.begin + token->getStopIndex() + 1)};
}

Location Builder::at(antlr4::ParserRuleContext* context) const {
  return span(at(context->start), at(context->stop));
}

Location Builder::at(antlr4::tree::TerminalNode* token) const { return at(token->getSymbol()); }

Path Builder::name(antlr4::tree::TerminalNode* token) const {
  return {{}, std::string(at(token).text()), at(token)};
}

Path Builder::path(antlr4::ParserRuleContext* context) const {
  Path result{{}, std::string(at(context->stop).text()), at(context)};
  for (std::size_t i = 0; i + 1 < context->children.size(); i += 2) {
    result.modules.push_back(context->children[i]->getText());
  }
  return result;
}

Path Builder::value_name(Parser::ValueNameContext* context) const {
  if (context->LIDENT() != nullptr) return name(context->LIDENT());
  return {{}, context->operatorName()->getText(), at(context)};
}

Structure parse_structure(const Location& text) {
  Reader reader(text);
  Structure items = reader.parse([](Parser& parser, Builder& builder) {
    return builder.structure(parser.file()->structure());
  });
  if (items.empty()) return items;
  for (const Location& place : reader.line_directives()) items.push_back({place, Directive{}});
  return items;
}

ModuleType parse_interface(const Location& text) {
  return Reader(text).parse([&](Parser& parser, Builder& builder) {
    ModuleType signature{ModuleType::Kind::Signature, {{}, "", {text.source, 0, 0}}};
    for (auto* item : parser.signatureFile()->specification())
      signature.items.push_back(builder.specification(item));
    return signature;
  });
}

ExprPtr parse_expression(const Location& text) {
  return Reader(text).parse([](Parser& parser, Builder& builder) {
    return builder.sequence(parser.property()->sequence());
  });
}

}  // namespace mlverify::frontend::syntax
