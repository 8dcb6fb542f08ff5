#include "separation/joins/join.hpp"
#include "separation/joins/kd_tree.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these change no result.

/// The columns of the tree: twice this many, and so many more for each landmark that may be lost.
constexpr Index tree_columns_per_failure = 8;
constexpr Index max_tree_columns = 64;

/// Half of the groups are single landmarks, which place a row in the whole graph. The others share
/// the rest, and show which is near it.
Groups group_landmarks(Span landmarks, Index width, Span largest_component, Index columns) {
  std::vector<char> is_central = flags(largest_component, largest_component.empty() ? 0 : columns);
  const Indices order = sorted_by(all_indices(landmarks.size()), [&](Index position) {
    const Index landmark = landmarks[position];
    return std::pair(!is_central.empty() && is_central[landmark] == 0, scramble(landmark));
  });
  std::vector<Indices> members(width);
  const Index singles = width / 2;
  for (Index i = 0; i < length(order); ++i) {
    members[i < singles ? i : singles + (i - singles) % (width - singles)].push_back(order[i]);
  }
  Groups groups;
  for (const Indices& group : members) groups.add(group);
  return groups;
}

class KdTreeJoin final : public Join {
 public:
  KdTreeJoin(Readings& readings, Span landmarks)
      : readings_(readings),
        landmarks_(landmarks.copy()),
        is_landmark_(flags(landmarks, readings.tables().columns())) {
    Tables& tables = readings.tables();
    const Index failures = std::min(readings.goal().failures, max_tree_columns);
    const Index width =
        std::min({2 * tree_columns_per_failure + tree_columns_per_failure * failures,
                  max_tree_columns, landmarks.size()});
    groups_ = group_landmarks(
        landmarks, width,
        tables.is_matrix() ? Span(nullptr, 0) : tables.network().components().members.largest(),
        tables.columns());
    const double room = readings.cache_room() / 2 / sizeof(double);
    const double entries = 1.0 * readings.rows() * landmarks.size();
    // Two ways hold the columns as well, at some five numbers for each entry.
    constexpr double two_way_numbers = 5;
    is_held_ = entries * (tables.input().is_two_way() ? two_way_numbers : 1) <= room ||
               (tables.is_matrix() && !tables.input().is_sparse_matrix() &&
                tables.context().has_room_for(sizeof(double) * entries));
    std::vector<double> least(static_cast<std::size_t>(readings.rows()) * width, infinity);
    is_held_ ? hold_entries(least) : read_groups(least);
    for (const double entry : is_held_ ? held_ : least) {
      if (entry < infinity) largest_entry_ = std::max(largest_entry_, std::abs(entry));
    }
    const Groups apart = rows_apart(least);
    readings.work += 2 * work::step * static_cast<double>(least.size());
    tree_.emplace(std::move(least), width, apart, readings.goal(), tables.context());
  }

  double partners(const Goal& goal, Index row, Word seed, int worker, const Skip& skip,
                  const Visit& visit) const override {
    double work = 0;
    std::optional<Line> own;
    // Held entries are quicker to compare than a row is to skip.
    const double tests = tree_->search(lenient(goal), row, seed, [&](Index other) {
      if (!is_held_ && skip(other)) return true;
      const std::optional<Window> window = in_full(goal, row, other, worker, own, work);
      return !window || (is_held_ && skip(other)) || visit(other, *window);
    });
    return work + work::jump * tests;
  }

  std::optional<Window> compare(const Goal& goal, Index row, Index other, int worker,
                                double& work) const override {
    const double* const entries = tree_->entries(other);
    work += work::jump;
    if (!may_confuse(lenient(goal), tree_->entries(row), entries, entries, groups_.size()))
      return {};
    std::optional<Line> own;
    return in_full(goal, row, other, worker, own, work);
  }

  void set_labels(const Indices& labels) override { tree_->set_labels(labels); }
  [[nodiscard]] bool holds_entries() const override { return is_held_; }

 private:
  /// The tree no longer knows each entry's size, so it allows for the rounding of the largest.
  [[nodiscard]] Goal lenient(Goal goal) const {
    goal.tolerance += 2 * goal.rounding * (largest_entry_ + goal.tolerance);
    return goal;
  }

  /// `own` keeps the line of `row`, once that is read.
  std::optional<Window> in_full(const Goal& goal, Index row, Index other, int worker,
                                std::optional<Line>& own, double& work) const {
    if (is_held_) {
      work += length(landmarks_);
      const std::optional<Window> window =
          confusion(goal, held(row), held(other), length(landmarks_));
      return window && !columns_.empty() ? confusion(goal, columns_, row, other) : window;
    }
    if (readings_.follows_paths()) return by_races(goal, row, other, worker, work);
    if (!own) own = readings_.read_row(row, worker);
    work += 2 * readings_.line_work();
    return confusion(goal, *own, readings_.read_row(other, worker), is_landmark_);
  }

  [[nodiscard]] const double* held(Index row) const {
    return held_.data() + landmarks_.size() * row;
  }

  void hold_entries(std::vector<double>& least) {
    held_ = readings_.by_rows(landmarks_);
    if (readings_.tables().input().is_two_way()) columns_ = readings_.columns(landmarks_);
    for (const auto& column : columns_)
      largest_entry_ = std::max(largest_entry_, column->largest_way());
    double* entry = least.data();
    for (Index row = 0; row < readings_.rows(); ++row) {
      for (Index group = 0; group < groups_.size(); ++group, ++entry) {
        for (const Index position : groups_[group]) *entry = std::min(*entry, held(row)[position]);
      }
    }
    readings_.work += work::step * static_cast<double>(held_.size());
  }

  void read_groups(std::vector<double>& least) {
    const double work = (readings_.line_work() + readings_.rows()) * groups_.size();
    readings_.context().parallel_for(groups_.size(), work, [&](std::size_t group, int worker) {
      readings_.read_least(pick(landmarks_, groups_[static_cast<Index>(group)]), worker,
                           least.data() + group, groups_.size());
    });
    readings_.work += work;
    for (Index group = 0; group < groups_.size() && readings_.goal().shifts; ++group) {
      if (groups_[group].size() > 1) continue;
      for (Index row = 0; row < readings_.rows(); ++row) {
        singles_.push_back(least[static_cast<std::size_t>(groups_.size()) * row + group]);
      }
      single_ids_.push_back(landmarks_[groups_[group][0]]);
    }
  }

  /// A row that stays seen can only be confused within its component.
  [[nodiscard]] Groups rows_apart(const std::vector<double>& least) const {
    const Index rows = readings_.rows();
    Groups tags;
    const Components* const components =
        readings_.tables().is_matrix() ? nullptr : &readings_.tables().network().components();
    const Index tag_count = components != nullptr ? components->members.size() : 1;
    // A row that failures can leave unseen puts its whole component with the other such ones.
    std::vector<char> may_go_unseen(tag_count, 0);
    const auto tag_of = [&](Index row) {
      return components != nullptr ? components->of_vertex[readings_.places().vertex(row)] : 0;
    };
    for (Index row = 0; row < rows; ++row) {
      const double* const first = least.data() + static_cast<std::size_t>(groups_.size()) * row;
      const auto seen =
          std::count_if(first, first + groups_.size(), [](double x) { return x < infinity; });
      if (seen <= readings_.goal().failures) may_go_unseen[tag_of(row)] = 1;
    }
    for (Index row = 0; row < rows; ++row) {
      const Index tag = may_go_unseen[tag_of(row)] != 0 ? tag_count : tag_of(row);
      tags.add({&tag, 1});
    }
    const Groups all = tags.transposed(tag_count + 1);
    Groups apart;
    for (Index tag = 0; tag < all.size(); ++tag) {
      if (!all[tag].empty()) apart.add(all[tag]);
    }
    return apart;
  }

  /// Takes a window that suits the landmarks measured so far, and races for those outside it. If
  /// they are too many, they are measured too.
  std::optional<Window> by_races(const Goal& goal, Index row, Index other, int worker,
                                 double& work) const {
    Indices measured = single_ids_;
    std::vector<double> first;
    std::vector<double> second;
    for (std::size_t i = 0; i < measured.size(); ++i) {
      first.push_back(singles_[i * readings_.rows() + row]);
      second.push_back(singles_[i * readings_.rows() + other]);
    }
    for (;;) {
      std::optional<Window> window = confusion(goal, first.data(), second.data(), length(first));
      if (!window) return {};
      const double centre = (window->low + window->high) / 2;
      Indices outside;
      const auto note = [&](Index vertex) {
        if (is_landmark_[vertex] != 0 && std::count(outside.begin(), outside.end(), vertex) == 0)
          outside.push_back(vertex);
        return length(outside) <= goal.failures;
      };
      bool is_short = true;
      for (Index way = 0; way < length(readings_.networks()) && is_short; ++way) {
        Race& race = readings_.race(worker, way);
        race.arcs = 0;
        is_short = race.run(row, other, goal.width() / 2 - centre, infinity, note) &&
                   race.run(other, row, goal.width() / 2 + centre, infinity, note);
        work += work::jump * race.arcs;
      }
      if (is_short) return Window{centre, centre, true};
      if (!goal.shifts) return {};
      const std::size_t known = measured.size();
      for (const Index landmark : outside) {
        if (std::find(measured.begin(), measured.end(), landmark) != measured.end()) continue;
        measured.push_back(landmark);
        first.push_back(readings_.back_from(row, 0, worker).distance(landmark));
        second.push_back(readings_.back_from(other, 1, worker).distance(landmark));
      }
      // Rounding at the very edge of the window: whole rows decide.
      if (measured.size() == known) {
        return confusion(goal, readings_.read_row(row, worker), readings_.read_row(other, worker),
                         is_landmark_);
      }
    }
  }

  Readings& readings_;
  const Indices landmarks_;
  const std::vector<char> is_landmark_;
  /// The positions of the landmarks behind each column of the tree.
  Groups groups_;
  bool is_held_ = false;
  /// All entries, row by row.
  std::vector<double> held_;
  /// With them, if those are only the lesser of two ways.
  Readings::Lines columns_;
  /// Otherwise, for the difference metric, the columns of the single landmarks.
  Indices single_ids_;
  std::vector<double> singles_;
  std::optional<KdTree> tree_;
};

}  // namespace

std::unique_ptr<Join> make_kd_tree_join(Readings& readings, Span landmarks) {
  return std::make_unique<KdTreeJoin>(readings, landmarks);
}

}  // namespace metricdim
