#pragma once

#include <sstream>
#include <string>

#include "metricdim/types.hpp"

namespace metricdim {

template <class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  std::ostringstream message;
  (message << ... << parts);
  throw Error(message.str());
}

/// For what the library's own reasoning rules out. It is never turned into an answer.
template <class... Parts>
[[noreturn]] void fail_internally(const Parts&... parts) {
  std::ostringstream message;
  ((message << "Internal error: ") << ... << parts);
  message << ".\nThis is a bug in metricdim. Please report it, with the input and the seed.";
  throw InternalError(message.str());
}

inline std::string format_bytes(double bytes) {
  std::ostringstream text;
  text.precision(4);
  int unit = 0;
  for (; bytes >= 1024 && unit < 4; ++unit) bytes /= 1024;
  const char* const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB"};
  text << bytes << ' ' << units[unit];
  return text.str();
}

}  // namespace metricdim
