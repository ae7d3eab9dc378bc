#include "cli/lsp/server.hpp"

#include <unistd.h>

#include <iostream>

#include "cli/lsp/answers.hpp"
#include "cli/lsp/transport.hpp"

namespace mlverify::cli::lsp {
namespace {

enum class ErrorCode {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
};

struct RequestError : std::runtime_error {
  RequestError(ErrorCode kind, const std::string& message) : runtime_error(message), code(kind) {}
  ErrorCode code;
};

void post(Json message) {
  message["jsonrpc"] = "2.0";
  send(message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void post_error(const Json& id, ErrorCode code, const std::string& message) {
  post({{"id", id}, {"error", {{"code", code}, {"message", message}}}});
}

/// Null if any step of the path is missing.
const Json& lookup(const Json& object, const char* path) {
  static const Json missing;
  const Json::json_pointer pointer(path);
  return object.contains(pointer) ? object.at(pointer) : missing;
}

Abilities abilities_of(const Json& parameters) {
  const Json& formats = lookup(parameters, "/capabilities/textDocument/hover/contentFormat");
  return {std::find(formats.begin(), formats.end(), "markdown") != formats.end(),
          lookup(parameters, "/capabilities/workspace/workspaceEdit/documentChanges") == true,
          lookup(parameters, "/capabilities/workspace/codeLens/refreshSupport") == true};
}

Json introduction() {
  constexpr int whole_texts = 1;
  return {{"serverInfo", {{"name", "mlverify"}, {"version", MLVERIFY_VERSION}}},
          {"capabilities",
           {{"positionEncoding", "utf-16"},
            {"textDocumentSync", {{"openClose", true}, {"change", whole_texts}}},
            {"hoverProvider", true},
            {"codeLensProvider", {{"resolveProvider", false}}},
            {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}},
            {"executeCommandProvider", {{"commands", Json::array({show_command})}}}}}};
}

std::optional<Text> changed(std::optional<Text> text, const Json& change) {
  const std::string replacement = change.at("text");
  const Json& range = lookup(change, "/range");
  if (range.is_null()) return Text(replacement);
  if (!text) return std::nullopt;
  const std::string& bytes = text->bytes();
  return Text(bytes.substr(0, text->offset_at(read_position(range.at("start")))) + replacement +
              bytes.substr(text->offset_at(read_position(range.at("end")))));
}

class Server {
 public:
  explicit Server(const Options& options)
      : documents_(options, [this](const Document& document) { publish(document); }) {}

  /// Whether the editor has asked for a shutdown before it left.
  bool run() {
    for (Inbox inbox; inbox.fill(); documents_.work(STDIN_FILENO)) {
      while (const std::optional<std::string> body = inbox.next()) {
        const Json message = Json::parse(*body, nullptr, false);
        if (lookup(message, "/method") == "exit") return phase_ == Phase::ShutDown;
        handle(message);
      }
    }
    return phase_ == Phase::ShutDown;
  }

 private:
  enum class Phase : std::uint8_t { New, Serving, ShutDown };

  void handle(const Json& message) {
    const Json& id = lookup(message, "/id");
    const Json& method = lookup(message, "/method");
    if (message.contains("result") || message.contains("error")) return;  // a reply to a refresh
    if (!method.is_string() || id.is_structured()) {
      documents_.distrust_all();
      const bool is_json = !message.is_discarded();
      return post_error(id.is_structured() ? Json() : id,
                        is_json ? ErrorCode::InvalidRequest : ErrorCode::ParseError,
                        is_json ? "This is not a request." : "This is not JSON.");
    }
    try {
      if (id.is_null()) return take_notice(method, lookup(message, "/params"));
      post({{"id", id}, {"result", answer(method, lookup(message, "/params"))}});
    } catch (const RequestError& error) {
      post_error(id, error.code, error.what());
    } catch (const Json::exception& error) {
      if (!id.is_null()) return post_error(id, ErrorCode::InvalidParams, error.what());
      std::cerr << "Error in " << method << ": " << error.what() << '\n';
      documents_.distrust_all();
    }
  }

  void take_notice(const std::string& method, const Json& parameters) {
    if (phase_ != Phase::Serving) return;
    const Json& named = lookup(parameters, "/textDocument");
    if (method == "textDocument/didOpen") {
      documents_.open(named.at("uri"), named.at("version"), Text(named.at("text")));
    } else if (method == "textDocument/didClose") {
      documents_.close(named.at("uri"));
    } else if (method == "textDocument/didChange") {
      const Document* document = documents_.find(named.at("uri"));
      if (document == nullptr) return;
      std::optional<Text> text = document->text;
      for (const Json& change : parameters.at("contentChanges"))
        text = changed(std::move(text), change);
      documents_.change(document->uri, named.at("version"), std::move(text));
    }
  }

  Json answer(const std::string& method, const Json& parameters) {
    if (phase_ == Phase::New) {
      if (method != "initialize")
        throw RequestError(ErrorCode::ServerNotInitialized, "initialize must come first.");
      abilities_ = abilities_of(parameters);
      phase_ = Phase::Serving;
      return introduction();
    }
    if (phase_ == Phase::ShutDown || method == "initialize")
      throw RequestError(ErrorCode::InvalidRequest, method + " comes too late.");
    if (method == "shutdown") {
      documents_.cancel_all();
      phase_ = Phase::ShutDown;
      return nullptr;
    }
    if (method == "workspace/executeCommand") return execute(parameters);
    return answer_about_document(method, parameters);
  }

  [[nodiscard]] Json answer_about_document(const std::string& method,
                                           const Json& parameters) const {
    if (method != "textDocument/hover" && method != "textDocument/codeLens" &&
        method != "textDocument/codeAction")
      throw RequestError(ErrorCode::MethodNotFound, method + " is not supported.");
    const Document* document = documents_.find(parameters.at("textDocument").at("uri"));
    if (document == nullptr || !document->text) return nullptr;
    if (method == "textDocument/codeLens") return code_lenses(*document);
    if (method == "textDocument/hover")
      return hover(*document, read_position(parameters.at("position")), abilities_);
    const Json& kinds = lookup(parameters, "/context/only");
    if (!kinds.empty() && std::find(kinds.begin(), kinds.end(), "quickfix") == kinds.end())
      return Json::array();
    const Json& range = parameters.at("range");
    return code_actions(*document, read_position(range.at("start")), read_position(range.at("end")),
                        abilities_);
  }

  static Json execute(const Json& parameters) {
    constexpr int information = 3;
    if (parameters.at("command") != show_command)
      throw RequestError(ErrorCode::InvalidParams, "There is no such command.");
    const std::string text = parameters.at("arguments").at(0);
    post(
        {{"method", "window/showMessage"}, {"params", {{"type", information}, {"message", text}}}});
    return nullptr;
  }

  void publish(const Document& document) {
    post({{"method", "textDocument/publishDiagnostics"}, {"params", diagnostics(document)}});
    const bool had_lenses = with_lenses_.erase(document.uri) > 0;
    const bool has_lenses = !document.marks.subjects.empty();
    if (has_lenses) with_lenses_.insert(document.uri);
    if (abilities_.lens_refresh && (had_lenses || has_lenses))
      post({{"id", ++requests_}, {"method", "workspace/codeLens/refresh"}});
  }

  Phase phase_ = Phase::New;
  Abilities abilities_;
  Documents documents_;
  std::set<std::string> with_lenses_;
  std::int64_t requests_ = 0;
};

}  // namespace

ExitCode serve(const Options& options) {
  check_rereadable(options.specifications);
  return Server(options).run() ? ExitCode::Safe : ExitCode::Unsafe;
}

}  // namespace mlverify::cli::lsp
