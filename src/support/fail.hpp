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
