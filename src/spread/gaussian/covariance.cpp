#include "spread/gaussian/covariance.hpp"

namespace metricdim::spread {
namespace {

/// Spreads for each sensor that the tree counts as. The more sensors, the noisier the sample.
/// On california, half or twice this moves the shares found and covered by at most a point.
/// The tree alone finds 10 points fewer on a grid of 30 x 30.
constexpr double tree_spreads_per_sensor = 1.5;

/// Of `count` floats, a multiple of 16. Four sums let the additions overlap.
float dot(const float* left, const float* right, Index count) {
  const auto product = [&](Index at) { return floats_at(left + at) * floats_at(right + at); };
  Floats a{};
  Floats b{};
  Floats c{};
  Floats d{};
  for (Index i = 0; i < count; i += 4 * floats_width) {
    a += product(i);
    b += product(i + floats_width);
    c += product(i + 2 * floats_width);
    d += product(i + 3 * floats_width);
  }
  return sum_of((a + b) + (c + d));
}

}  // namespace

void Covariance::fill(Index vertex, const Indices& sensors, bool is_relative,
                      std::vector<double>& matrix) {
  size_ = sensors.size();
  matrix.assign(size_ * size_, 0);
  entries_ = matrix.data();
  fill_from_tree(vertex, sensors);
  if (is_relative) {
    for (Index i = 1; i < length(sensors); ++i) {
      double* const row = &entries_[i * size_];
      for (Index j = i; j < length(sensors); ++j) row[j] += entries_[0] - entries_[i] - entries_[j];
    }
    std::fill_n(entries_, size_, 0);
  }
  if (arrivals_.sample_size() > 0) add_samples(vertex, sensors, is_relative);
}

void Covariance::fill_from_tree(Index vertex, const Indices& sensors) {
  members_.resize(size_);
  for (Index i = 0; i < length(sensors); ++i) {
    members_[i] = i;
    entry(i, i) = arrivals_.path_variance(vertex, sensors[i]);
  }
  branches_.assign(1, {vertex, 0, length(sensors)});
  while (!branches_.empty()) {
    const Branch branch = branches_.back();
    branches_.pop_back();
    if (branch.last - branch.first > 1) split(branch, vertex, sensors);
  }
}

void Covariance::split(const Branch& branch, Index source, const Indices& sensors) {
  const auto first = members_.begin() + branch.first;
  const auto last = members_.begin() + branch.last;
  const Index leader = sensors[*first];
  Index vertex = branch.vertex;
  Index next = arrivals_.next(vertex, leader);
  const auto follows = [&](Index member) {
    return arrivals_.next(vertex, sensors[member]) == next;
  };
  while (next != none && std::all_of(first + 1, last, follows)) {
    vertex = next;
    next = arrivals_.next(vertex, leader);
  }
  const auto middle = next == none ? first + 1 : std::partition(first, last, follows);
  const double shared =
      arrivals_.path_variance(source, leader) - arrivals_.path_variance(vertex, leader);
  for (auto one = first; one != middle; ++one) {
    for (auto other = middle; other != last; ++other) entry(*one, *other) = shared;
  }
  const auto boundary = static_cast<Index>(middle - members_.begin());
  branches_.push_back({next, branch.first, boundary});
  branches_.push_back({vertex, boundary, branch.last});
}

void Covariance::add_samples(Index vertex, const Indices& sensors, bool is_relative) {
  const Index count = arrivals_.sample_size();
  deviations_.resize(size_ * count);
  const auto deviations = [&](std::size_t i) { return &deviations_[i * count]; };
  const Index first = is_relative ? 1 : 0;
  const float* const start = arrivals_.sample(vertex, sensors[0]);
  for (Index i = first; i < length(sensors); ++i) {
    const float* const times = arrivals_.sample(vertex, sensors[i]);
    float* const row = deviations(i);
    const auto mean = static_cast<float>(arrivals_.mean(vertex, sensors[i]) -
                                         (is_relative ? arrivals_.mean(vertex, sensors[0]) : 0));
    for (Index r = 0; r < count; r += floats_width) {
      const Floats own = floats_at(times + r);
      store_lanes(row + r, (is_relative ? own - floats_at(start + r) : own) - mean);
    }
  }
  const double tree_spreads = tree_spreads_per_sensor * length(sensors);
  const double per_spread = 1 / (tree_spreads + count);
  for (Index i = first; i < length(sensors); ++i) {
    double* const row = &entries_[i * size_];
    for (Index j = i; j < length(sensors); ++j) {
      row[j] = (tree_spreads * row[j] + dot(deviations(i), deviations(j), count)) * per_spread;
    }
  }
}

}  // namespace metricdim::spread
