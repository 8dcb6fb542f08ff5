#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "graph/tie_search.hpp"
#include "problem/tables/line.hpp"
#include "problem/tables/plane_block.hpp"
#include "problem/tables/steps.hpp"
#include "support/work.hpp"

namespace metricdim {

/// One thread's access to the columns of a table.
class Reader {
 public:
  /// Gets the position of a landmark in its batch, and the entries of the rows asked for.
  using Values = std::function<void(Index position, const double* values)>;

  explicit Reader(Index row_count) : row_count_(row_count) {}
  virtual ~Reader() = default;
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// The entries as the user sees them, for up to 64 landmarks.
  virtual void values(Span landmarks, Span rows, const Values& visit) = 0;
  /// The nonzero codes of one column, valid until the next call.
  virtual const std::vector<Entry>& entries(Index landmark) = 0;
  /// The codes of up to 64 columns at the given rows. `Table::steps()` is quicker, if it is set.
  virtual void read(Span landmarks, Span rows, PlaneBlock& block);

  /// A column or a row as numbers. Only the readers of `Table::numbers()` are asked.
  virtual Line line(Index /*id*/, bool /*is_row*/) { return {}; }
  /// Lowers `least[stride * row]` to each row's least entry among the landmarks.
  virtual void read_least(Span landmarks, double* least, std::size_t stride);

 protected:
  /// The codes of all rows, into a block that has been reset.
  virtual void codes(Span landmarks, PlaneBlock& block);
  const Index row_count_;
  std::vector<Entry> entries_;
  std::vector<double> values_;

 private:
  PlaneBlock all_rows_;
};

/// A reader whose columns have no zero to leave out.
class DenseReader : public Reader {
 public:
  /// Without `exact` values, each column needs all its rows to tell rounding from a difference.
  DenseReader(Index row_count, bool exact) : Reader(row_count), exact_(exact) {}

  const std::vector<Entry>& entries(Index landmark) override;
  void read(Span landmarks, Span rows, PlaneBlock& block) override;

 protected:
  /// Inexact values of this column that are this close count as equal.
  [[nodiscard]] virtual double tolerance(const double* /*values*/) const { return 0; }

 private:
  const bool exact_;
  std::vector<Code> codes_;
};

/// What the algorithms need to know about a table before they read it.
struct Shape {
  Index rows = 0;
  Index columns = 0;
  /// Row r differs from all others in column r. Its code there is 0, and does not count.
  bool own_row_unique = false;
  /// An estimate of the bits in a code.
  int planes = 1;
  /// No column has more distinct entries, its own row aside.
  double max_values = infinity;
  /// No column has more nonzero codes.
  double max_entries = infinity;
  /// Of a matrix: its finite entries are whole numbers.
  bool is_whole = true;
  /// Some entries are NaN. They share a code, but separate nothing.
  bool has_unknown = false;
  /// Columns are mostly zero, so `Reader::entries` is the fast way to read them.
  bool sparse = false;
  /// 64 columns cost little more than one.
  bool batched = false;
  /// Rough operations to read one column.
  double column_cost = 0;

  /// The row that a column tells from all others whatever its codes, or `none`.
  [[nodiscard]] Index own_row(Index column) const { return own_row_unique ? column : none; }
};

/// What goals need to know about the lines of a table.
struct Survey {
  /// How many rows a landmark sees, from a few of them, and whether some may miss a row.
  double mean_seen = 0;
  bool may_miss = true;
  /// The largest finite entry, from a sample. It is sure only in a connected undirected graph.
  double span = 0;
  /// The share of an entry that may be rounding.
  double rounding = 0;
  /// Whether an entry of 0 is no detection, as in a matrix with no infinite entry.
  bool zero_is_blind = false;
  /// Rough operations to read a line.
  double line_work = 0;
};

/// A row for each thing to tell apart and a column for each possible landmark, computed on demand.
class Table {
 public:
  explicit Table(Context& context) : context_(context), readers_(context.threads()) {}
  virtual ~Table() = default;
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] Context& context() const { return context_; }
  Reader& reader(int worker);

  /// The table that has the same equal rows, and entries that can be compared within a tolerance.
  virtual Table& numbers() { return *this; }
  /// Of such a table. Call it before any of its lines is read.
  virtual Survey survey() { return {}; }
  /// Nothing beyond it is seen.
  [[nodiscard]] virtual double cutoff() const { return infinity; }

  /// The tables of its one or two directions.
  [[nodiscard]] virtual std::vector<Table*> ways() { return {this}; }
  /// One direction of one network, which shows what kind of table this is.
  virtual Table& sample() { return *ways()[0]; }

  /// The graph behind the table, if there is one.
  [[nodiscard]] virtual Network* network() const { return nullptr; }
  /// That graph, if the rows are its vertices.
  [[nodiscard]] Network* vertex_network() const {
    return network() != nullptr && network()->places().are_vertices() ? network() : nullptr;
  }
  /// Whether the entries are that graph's path lengths, all of them seen, and no weight is zero.
  [[nodiscard]] virtual bool is_geodesic() const { return false; }
  /// Set when the entries are steps in that graph, and come in batches.
  [[nodiscard]] const Steps* steps() const { return steps_ ? &*steps_ : nullptr; }
  /// Set when the entries are such path lengths less a number for each row.
  [[nodiscard]] virtual Origins origins() const { return {}; }
  /// Whether a search around some rows can find the landmarks that separate them.
  [[nodiscard]] bool follows_paths() const { return is_geodesic() || origins(); }

  /// Calls `visit(position, values)` for each landmark, from several threads.
  void for_each_column(Span landmarks, Span rows, const Reader::Values& visit);

  /// How many of `columns` one task should read, so that all threads have work: a power of two.
  [[nodiscard]] Index batch_width(Index columns) const;

  [[nodiscard]] virtual std::unique_ptr<Reader> make_reader() const = 0;

 protected:
  Shape shape_;
  std::optional<Steps> steps_;

 private:
  Context& context_;
  std::vector<std::unique_ptr<Reader>> readers_;
};

}  // namespace metricdim
