#pragma once

#include <memory>
#include <optional>

#include "graph/coloured_graph.hpp"
#include "metricdim/matrix.hpp"
#include "problem/rows/row_kinds.hpp"
#include "problem/tables/event_table.hpp"
#include "support/total.hpp"

namespace metricdim {

inline bool is_random_spread(const Options& options) {
  return options.variation != 0 || options.noise != 0 || options.transmission != 1;
}

/// Says that a graph is several networks side by side, on copies of the same vertices.
struct Family {
  struct Part {
    Index vertices = 0;
    std::size_t edges = 0;
  };

  /// Each has the next so many vertices and edges of the graph.
  std::vector<Part> parts;
  /// For each vertex of the graph, the landmark that it is a copy of.
  Indices columns;
};

class Member;

/// The graph, matrix or scenarios of a call, with its options checked. It never changes, and what
/// it was made from must outlive it. `context` only lends its limits to the checks.
class Input {
 public:
  Input(const EdgeList& edges, const Options& options, Context& context, Targets targets = {},
        AutomorphismFinder finder = {}, Family family = {});
  Input(const MatrixView& matrix, const Options& options, Context& context, Targets targets = {});
  /// Its rows are the sources. It has no table, so it serves only the questions about a spread.
  Input(const EventTable& events, const Options& options, Context& context);
  ~Input();
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const Targets& targets() const { return targets_; }
  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return columns_; }

  /// Scenarios are a matrix too, and only they have `events()`.
  [[nodiscard]] bool is_matrix() const { return matrix_ != nullptr; }
  [[nodiscard]] const MatrixView& matrix() const { return *matrix_; }
  [[nodiscard]] const EventTable* events() const { return events_; }
  [[nodiscard]] bool is_sparse_matrix() const {
    return is_matrix() && matrix_->column_starts != nullptr;
  }

  // Of a graph.
  [[nodiscard]] const EdgeList& edges() const { return edges_; }
  [[nodiscard]] const RowKind& row_kind() const { return *kind_; }
  /// The lengths of the edges, or none where only steps count.
  [[nodiscard]] const std::vector<double>& weights() const {
    return own_weights_ ? *own_weights_ : options_.weights;
  }
  [[nodiscard]] std::vector<Place> places_of(Span rows) const;
  /// From a door. Without it, no symmetry is used.
  [[nodiscard]] const AutomorphismFinder& finder() const { return finder_; }

  /// Whether each landmark has two readings, and the ids of those for `Reader::values`.
  [[nodiscard]] bool is_two_way() const { return options_.mode == Mode::both && edges_.directed; }
  [[nodiscard]] Indices readings_of(Span landmarks) const;

  // Of a family of networks. A row has an id in the family, and its own in its member.
  [[nodiscard]] bool is_family() const { return !members_.empty(); }
  [[nodiscard]] Index member_count() const { return length(members_); }
  [[nodiscard]] const Member& member(Index i) const { return *members_[i]; }
  [[nodiscard]] Index member_of(Index row) const { return member_of_[row]; }
  [[nodiscard]] Index own_row(Index row) const { return own_rows_[row]; }
  /// The landmark at a vertex of `edges()`. Unless it is a family, that is the vertex itself.
  [[nodiscard]] Index column_at(Index vertex) const {
    return column_at_.empty() ? vertex : column_at_[vertex];
  }

  /// `include` without its repeats. Throws unless it, `costs` and `max_cost` make sense.
  [[nodiscard]] Indices included() const;
  /// The other columns that `candidates` allows and that have a finite cost, ascending.
  [[nodiscard]] Indices candidates() const;
  /// 1 for each landmark where there are no `costs`.
  [[nodiscard]] Total cost_of(Span landmarks) const;
  [[nodiscard]] std::vector<double> prices() const {
    return options_.costs.empty() ? std::vector<double>(columns_, 1) : options_.costs;
  }
  /// `max_cost`, with an allowance for the rounding of decimals.
  [[nodiscard]] double spendable() const;

  /// Throws unless all are columns.
  void check_columns(Span ids, const char* argument) const;
  /// The same check, and the ids without their repeats.
  [[nodiscard]] Indices distinct_columns(Span ids, const char* argument) const;

 private:
  void add_members(Family family, Context& context);
  void check_groups() const;
  void check_costs() const;

  const Options& options_;
  const Targets targets_;
  Index rows_;
  Index columns_;
  const MatrixView* matrix_ = nullptr;
  const EventTable* events_ = nullptr;
  EdgeList edges_;
  AutomorphismFinder finder_;
  std::optional<std::vector<double>> own_weights_;
  std::unique_ptr<const RowKind> kind_;
  std::vector<std::unique_ptr<const Member>> members_;
  Indices member_of_;
  Indices own_rows_;
  Indices column_at_;
};

/// Throws for a family, and where landmarks read both ways.
void check_takes_spread(const Input& input);

/// What a door hands to the core: the input, and the threads and clock that work on it.
struct Call {
  /// `more` goes to `Input`. The time limit is that of the options, if they have one.
  template <class Data, class... More>
  Call(const Data& data, const Options& options, double time_limit = infinity, More... more)
      : context(options, options.time_limit.value_or(time_limit)),
        input(data, options, context, std::move(more)...) {}

  Context context;
  const Input input;
};

}  // namespace metricdim
