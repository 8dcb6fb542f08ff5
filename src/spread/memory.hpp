#pragma once

#include "support/context.hpp"
#include "support/fail.hpp"

namespace metricdim::locating {

/// Throws if `bytes` pass the memory budget. Ask before taking them. The parts of `what` name them,
/// in the plural, and `remedy` says how to need fewer.
template <class... Parts>
void check_memory(const Context& context, double bytes, const char* remedy, const Parts&... what) {
  if (bytes <= context.memory_budget()) return;
  fail(what..., " take ", format_bytes(bytes), ", but the budget is ",
       format_bytes(context.memory_budget()), ".\n", remedy, ", or raise the memory budget.");
}

}  // namespace metricdim::locating
