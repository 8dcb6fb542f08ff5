#include "support/context.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <utility>
#include <vector>

#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Turns that a thread waits before it sleeps: some tens of microseconds.
constexpr int spin_turns = 400;
/// How often the calling thread looks up while it waits, and tells of progress.
constexpr std::chrono::milliseconds waiting_interval(20);
constexpr double report_seconds = 0.1;

/// A search may wind up until this multiple of the time limit, and for these seconds in any case,
/// so that a limit of 0 still gives a sensible answer on a small input.
constexpr double deadline_factor = 1.1;
constexpr double earliest_deadline = 0.1;

/// Bytes. A budget below this still chooses the strategies, but refuses nothing so small.
constexpr double small_allocation = 64 << 20;

/// Of the memory budget.
constexpr double cache_share = 0.125;

/// Unwinds the other threads after one has failed.
struct Cancelled {};
/// Unwinds to `Context::within_time`.
struct PastDeadline {};

/// Loops follow each other within microseconds, and waking a sleeping thread takes longer.
template <class Ready>
void spin_until(Ready&& ready) {
  for (int turn = 0; turn < spin_turns && !ready(); ++turn) std::this_thread::yield();
}

}  // namespace

class Context::Team {
 public:
  explicit Team(Context& context) : context_(context) {
    helpers_.reserve(context.threads());
    try {
      for (int worker = 1; worker < context.threads(); ++worker) {
        helpers_.emplace_back([this, worker] { serve(worker); });
      }
    } catch (const std::system_error&) {
      // The system gives no more threads. Fewer compute the same result.
    }
  }

  ~Team() {
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      closing_ = true;
      ++generation_;
    }
    wake_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
  }

  [[nodiscard]] int own_worker() const {
    for (std::size_t i = 0; i < helpers_.size(); ++i) {
      if (helpers_[i].get_id() == std::this_thread::get_id()) return static_cast<int>(i) + 1;
    }
    return 0;
  }

  /// The calling thread joins in after `first`. Returns the first exception, if any.
  std::exception_ptr run(std::size_t tasks, const Task& task, const std::function<void()>& first) {
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      task_ = &task;
      tasks_ = tasks;
      next_ = 0;
      ++generation_;
    }
    wake_.notify_all();
    if (first) guarded(first);
    work(task, 0);
    spin_until([this] { return busy_ == 0; });
    std::unique_lock<std::mutex> lock(mutex_);
    task_ = nullptr;
    while (!idle_.wait_for(lock, waiting_interval, [this] { return busy_ == 0; })) {
      lock.unlock();
      guarded([this] { context_.checkpoint(); });
      lock.lock();
    }
    return std::exchange(failure_, nullptr);
  }

 private:
  template <class Action>
  void guarded(Action&& action) {
    try {
      action();
    } catch (...) {
      const std::lock_guard<std::mutex> lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      context_.cancelled_ = true;
    }
  }

  void work(const Task& task, int worker) {
    guarded([&] {
      for (std::size_t index = next_++; index < tasks_; index = next_++) {
        context_.checkpoint();
        task(index, worker);
      }
    });
  }

  void serve(int worker) {
    std::size_t served = 0;
    for (;;) {
      const auto has_news = [&] { return generation_ != served; };
      spin_until(has_news);
      std::unique_lock<std::mutex> lock(mutex_);
      wake_.wait(lock, has_news);
      if (closing_) return;
      served = generation_;
      const Task* task = task_;
      if (task == nullptr) continue;
      ++busy_;
      lock.unlock();
      work(*task, worker);
      lock.lock();
      --busy_;
      idle_.notify_one();
    }
  }

  Context& context_;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable idle_;
  const Task* task_ = nullptr;
  std::size_t tasks_ = 0;
  std::atomic<std::size_t> next_{0};
  std::atomic<std::size_t> generation_{0};
  std::atomic<int> busy_{0};
  bool closing_ = false;
  std::exception_ptr failure_;
};

Context::Context(const Control& control, double time_limit)
    : control_(control), kernels_(kernels_for(control.kernel)), time_limit_(time_limit) {
  if (control.threads < 1 || control.threads > max_threads) {
    fail("`threads` must be between 1 and ", max_threads, ", not ", control.threads, ".");
  }
  if (!(control.memory_budget > 0)) {
    fail("`memory_budget` must be a positive number of bytes, not ", control.memory_budget, ".");
  }
  if (!(time_limit >= 0)) fail("`time_limit` must be 0 seconds or more, not ", time_limit, ".");
}

Context::~Context() = default;

void Context::parallel_for(std::size_t tasks, double operations, const Task& run) {
  if (threads() == 1 || tasks < 2 || operations < worth_threads || in_parallel_) {
    const int worker = in_parallel_ ? team_->own_worker() : 0;
    for (std::size_t task = 0; task < tasks; ++task) {
      checkpoint();
      run(task, worker);
    }
    return;
  }
  run_team(tasks, run, {});
}

void Context::run_beside(const std::function<void()>& own, const std::function<void()>& step) {
  if (threads() == 1 || in_parallel_) return own();
  std::atomic<bool> is_done{false};
  const Task repeat = [&](std::size_t, int) {
    for (; !is_done; checkpoint()) step();
  };
  run_team(1, repeat, [&] {
    own();
    is_done = true;
  });
}

void Context::run_team(std::size_t tasks, const Task& run, const std::function<void()>& first) {
  if (!team_) team_ = std::make_unique<Team>(*this);
  in_parallel_ = true;
  const std::exception_ptr failure = team_->run(tasks, run, first);
  in_parallel_ = cancelled_ = false;
  if (failure) std::rethrow_exception(failure);
}

void Context::checkpoint() {
  if (cancelled_) throw Cancelled{};
  if (std::this_thread::get_id() != caller_) return;
  if (checkpoints_left_ > 0 && --checkpoints_left_ == 0) skipped_seconds_ = 2 * time_limit_;
  if (!control_.progress && deadline_ == infinity) return;
  const double now = elapsed();
  if (now >= deadline_) throw PastDeadline{};
  if (!control_.progress || now < next_report_) return;
  next_report_ = now + report_seconds;
  control_.progress(stage_, share_);
}

void Context::report(const char* stage, double share) {
  if (std::this_thread::get_id() == caller_) {
    stage_ = stage;
    share_ = share;
  }
  checkpoint();
}

double Context::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() +
         skipped_seconds_;
}

bool Context::out_of_time() {
  if (time_limit_ < infinity && elapsed() >= time_limit_) timed_out_ = true;
  return timed_out_;
}

double Context::cache_room() const { return cache_share * memory_budget(); }

bool Context::has_room_for(double bytes) const {
  return bytes <= std::max(memory_budget(), small_allocation);
}

void Context::check_room_for(double bytes, const std::string& what,
                             const std::string& way_out) const {
  if (has_room_for(bytes)) return;
  fail(what, " needs ", format_bytes(bytes), " of memory, but the budget is ",
       format_bytes(memory_budget()), ".\n", way_out, ", or raise the memory budget.");
}

double Context::moment_after(double share) const {
  // Without a limit the share may be 0, and the product NaN.
  if (time_limit_ == infinity) return infinity;
  return std::max(elapsed() + share * seconds_left(), share * earliest_deadline);
}

bool Context::is_past(double moment) {
  const bool has_come = moment < infinity && elapsed() >= moment;
  if (has_come) is_hurried_ = true;
  return has_come;
}

bool Context::within_time(const std::function<void()>& action) {
  struct Restore {
    double& deadline;
    double outer;
    ~Restore() { deadline = outer; }
  } const restore{deadline_, deadline_};
  deadline_ = std::max(deadline_factor * time_limit_, earliest_deadline);
  try {
    action();
    return true;
  } catch (const PastDeadline&) {
    timed_out_ = true;
    return false;
  }
}

}  // namespace metricdim
