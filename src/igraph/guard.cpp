#include "igraph/guard.hpp"

#include <csetjmp>
#include <cstdio>

#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Replaces igraph's handlers for as long as it lives. Its first failure is the cause of any other.
class IgraphHandlers {
 public:
  IgraphHandlers()
      : outer_(current),
        error_handler_(igraph_set_error_handler(on_error)),
        fatal_handler_(igraph_set_fatal_handler(on_fatal)) {
    current = this;
  }
  ~IgraphHandlers() {
    igraph_set_fatal_handler(fatal_handler_);
    igraph_set_error_handler(error_handler_);
    current = outer_;
  }
  IgraphHandlers(const IgraphHandlers&) = delete;
  IgraphHandlers& operator=(const IgraphHandlers&) = delete;

  /// Whether `call` succeeds.
  bool run(const std::function<igraph_error_t()>& call) {
    if (setjmp(escape_) != 0) return false;
    const igraph_error_t status = call();
    if (status != IGRAPH_SUCCESS) note(igraph_strerror(status), "");
    return cause_[0] == '\0';
  }

  [[nodiscard]] const char* cause() const { return cause_; }

 private:
  /// Allocates nothing, because the failure may be a lack of memory.
  void note(const char* kind, const char* reason) {
    if (cause_[0] == '\0') std::snprintf(cause_, sizeof(cause_), "%s. %s", kind, reason);
  }

  static void on_error(const char* reason, const char*, int, igraph_error_t status) {
    if (current != nullptr) current->note(igraph_strerror(status), reason);
    IGRAPH_FINALLY_FREE();
  }

  /// Some of igraph's generators carry on after a failed allocation, and then fail an assertion.
  static void on_fatal(const char* reason, const char* file, int line) {
    if (current == nullptr) igraph_fatal_handler_abort(reason, file, line);
    current->note("Fatal error", reason);
    IGRAPH_FINALLY_FREE();
    std::longjmp(current->escape_, 1);
  }

  static inline thread_local IgraphHandlers* current = nullptr;
  IgraphHandlers* outer_;
  igraph_error_handler_t* error_handler_;
  igraph_fatal_handler_t* fatal_handler_;
  std::jmp_buf escape_ = {};
  char cause_[256] = {};
};

}  // namespace

void call_igraph(const std::function<igraph_error_t()>& call) {
  IgraphHandlers handlers;
  if (!handlers.run(call)) fail("igraph failed: ", handlers.cause());
}

}  // namespace metricdim
