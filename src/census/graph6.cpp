#include "census/graph6.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Each character holds six bits, the highest first. The largest also announces a longer number.
constexpr int graph6_bits = 6;
constexpr int graph6_least = 63;
constexpr int graph6_largest = 126;

bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

template <class... Parts>
[[noreturn]] void refuse_line(Count line, const Parts&... parts) {
  fail("Line ", line, " of `graphs` ", parts...);
}

void check_characters(std::string_view text, Count line) {
  if (starts_with(text, ":") || starts_with(text, ";") || starts_with(text, ">>sparse6<<"))
    refuse_line(line, "is sparse6, not graph6.\nConvert it with `nauty-copyg -g`.");
  if (starts_with(text, "&") || starts_with(text, ">>digraph6<<"))
    refuse_line(line, "is digraph6, not graph6.\nGive directed graphs as a list of networks.");
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] >= graph6_least && text[i] <= graph6_largest) continue;
    refuse_line(line, "is not graph6: its character ", i + 1, " is not between ? and ~.\n",
                "To read a file, pass a connection to it, and not its name.");
  }
}

/// Takes the number of vertices off the text.
std::uint64_t take_order(std::string_view& text, Count line) {
  const std::size_t marks = starts_with(text, "~~") ? 2 : starts_with(text, "~") ? 1 : 0;
  const std::size_t digits = marks == 0 ? 1 : 3 * marks;
  if (text.size() < marks + digits) refuse_line(line, "is not graph6: it ends within its size.");
  std::uint64_t order = 0;
  for (const char digit : text.substr(marks, digits))
    order = order << graph6_bits | (digit - graph6_least);
  text.remove_prefix(marks + digits);
  return order;
}

}  // namespace

std::string_view graph6_text(std::string_view line) {
  constexpr std::string_view white = " \t\r\n";
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  constexpr std::string_view header = ">>graph6<<";
  if (starts_with(line, byte_order_mark)) line.remove_prefix(byte_order_mark.size());
  // A header ends no line, so joined files have one more for each that was empty.
  while (starts_with(line, header)) line.remove_prefix(header.size());
  const std::size_t first = line.find_first_not_of(white);
  if (first == std::string_view::npos) return {};
  return line.substr(first, line.find_last_not_of(white) - first + 1);
}

void read_graph6(std::string_view text, Count line, PlainGraph& graph) {
  check_characters(text, line);
  const auto order = static_cast<double>(take_order(text, line));
  const double wanted = std::ceil(order * (order - 1) / 2 / graph6_bits);
  if (wanted != static_cast<double>(text.size())) {
    refuse_line(line, "is not graph6: the edges of ", static_cast<Count>(order), " vertices take ",
                std::abs(wanted), " characters, but it has ", text.size(), ".");
  }
  graph.vertex_count = static_cast<Index>(order);
  graph.from.clear();
  graph.to.clear();
  Index from = 0;
  Index to = 1;
  for (const char digit : text) {
    for (int shift = graph6_bits - 1; shift >= 0; --shift) {
      if (((digit - graph6_least) >> shift & 1) != 0) {
        if (to >= graph.vertex_count)
          refuse_line(line, "is not graph6: it has edges beyond its last vertex.");
        graph.from.push_back(from);
        graph.to.push_back(to);
      }
      if (++from < to) continue;
      from = 0;
      ++to;
    }
  }
}

}  // namespace metricdim
