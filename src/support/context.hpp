#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <thread>

#include "metricdim/types.hpp"
#include "support/kernels.hpp"

namespace metricdim {

inline constexpr int max_threads = 256;
/// The time limit of a proof, unless the options set one.
inline constexpr double default_proof_seconds = 60;
/// Operations. Fewer do not repay waking a thread.
inline constexpr double worth_threads = 5e4;
/// Turns of a tight loop between checkpoints: well under a millisecond.
inline constexpr std::size_t turns_per_checkpoint = 4096;

/// The threads, clock and limits of one call. No thread outlives it, which makes a later fork safe.
class Context {
 public:
  using Task = std::function<void(std::size_t task, int worker)>;

  explicit Context(const Control& control, double time_limit = infinity);
  ~Context();
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  [[nodiscard]] int threads() const { return control_.threads; }
  [[nodiscard]] double memory_budget() const { return control_.memory_budget; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }

  /// Runs all tasks, on one thread when `operations` (a rough total) would not repay a wake-up or
  /// when called from a task, whose worker they then get. The first exception cancels the rest and
  /// is rethrown here.
  void parallel_for(std::size_t tasks, double operations, const Task& run);

  /// Runs `own` on the calling thread. Meanwhile another, if there is one, repeats `step`.
  void run_beside(const std::function<void()>& own, const std::function<void()>& step);

  /// Calls `run(i, worker)` for each i below `count`, at about `operations_each`, in tasks of
  /// enough calls to hide their overhead.
  template <class Run>
  void parallel_ranges(Index count, double operations_each, Run&& run) {
    const auto step = static_cast<Index>(1 + worth_threads / 2 / (1 + operations_each));
    parallel_for(ceil_div(count, step), operations_each * count, [&](std::size_t task, int worker) {
      const auto first = static_cast<Index>(task * step);
      for (Index i = first; i < count && i - first < step; ++i) run(i, worker);
    });
  }

  /// Lets the caller see progress and cancel, and enforces `within_time`. Any thread may call it.
  void checkpoint();
  /// For tight loops: counts their `turns`, and makes a checkpoint of one in some thousands.
  void checkpoint_every(std::size_t& turns) {
    if (++turns % turns_per_checkpoint == 0) checkpoint();
  }
  /// A checkpoint with news. Only the calling thread's news counts.
  void report(const char* stage, double share);

  [[nodiscard]] double elapsed() const;
  /// Both are infinite without a time limit.
  [[nodiscard]] double time_limit() const { return time_limit_; }
  [[nodiscard]] double seconds_left() const { return time_limit_ - elapsed(); }
  /// Ask only where a true answer cuts work short: it is remembered in `timed_out()`.
  bool out_of_time();
  /// For a stage that must leave time for others: the moment at which this share of the time left
  /// is spent, and whether it has come. A true answer is likewise remembered.
  [[nodiscard]] double moment_after(double share) const;
  bool is_past(double moment);
  [[nodiscard]] bool timed_out() const { return timed_out_ || is_hurried_; }

  /// Runs `action`, and returns whether it ended by itself. Shortly after the time limit, which
  /// lets a search that asks `out_of_time()` wind up, its next checkpoint unwinds it. What it was
  /// changing may then be half done, so keep only what it had finished. Not for use in a task.
  bool within_time(const std::function<void()>& action);
  /// Lets tests cut a call anywhere: a finite time limit passes after so many more checkpoints.
  void expire_after(std::size_t checkpoints) { checkpoints_left_ = checkpoints + 1; }

  /// Bytes for one cache, or for a table that only saves time. A call holds a few at once.
  [[nodiscard]] double cache_room() const;
  /// Whether one allocation is within the memory budget, or too small to matter.
  [[nodiscard]] bool has_room_for(double bytes) const;
  /// Throws unless it is. `what` begins the message, and `way_out` its second line.
  void check_room_for(double bytes, const std::string& what, const std::string& way_out) const;

 private:
  class Team;

  void run_team(std::size_t tasks, const Task& run, const std::function<void()>& first);

  const Control& control_;
  const Kernels& kernels_;
  const double time_limit_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const std::thread::id caller_ = std::this_thread::get_id();
  const char* stage_ = "starting";
  double share_ = 0;
  double next_report_ = 0;
  /// Seconds from the start, inside `within_time`.
  double deadline_ = infinity;
  std::size_t checkpoints_left_ = 0;
  std::atomic<double> skipped_seconds_{0};
  std::atomic<bool> in_parallel_{false};
  std::atomic<bool> cancelled_{false};
  std::atomic<bool> timed_out_{false};
  std::atomic<bool> is_hurried_{false};
  std::unique_ptr<Team> team_;
};

}  // namespace metricdim
