#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace metricdim {

/// A vertex, row, column or block. Ids start at 0.
using Index = std::int32_t;
using Indices = std::vector<Index>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Thrown for bad input. The message names the argument and the way out.
class Error : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Thrown where the library contradicts itself, in place of an answer that may be wrong.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// igraph's `mode`, seen from the landmark: `out` follows edges from it, `in` to it. With
/// `both`, a landmark of a directed graph has those two readings, in that order.
enum class Mode { all, out, in, both };

/// What a landmark reads.
enum class Metric { distance, adjacency, difference };

/// The instruction set of the kernels. All give the same results.
enum class Kernel { best, portable, avx2, avx512 };

/// The instruction sets that this build can run on this processor, slowest first.
std::vector<Kernel> available_kernels();

/// What a call may use, and how the caller watches it.
struct Control {
  int threads = 2;
  /// Bytes for the table of distances, or for an embedding. It chooses the strategy.
  double memory_budget = 1024.0 * 1024.0 * 1024.0;
  Kernel kernel = Kernel::best;
  /// Called about ten times a second on the calling thread, with the stage and the share of it
  /// that is done. Throw from it to cancel the call.
  std::function<void(std::string_view stage, double share)> progress;
};

}  // namespace metricdim
