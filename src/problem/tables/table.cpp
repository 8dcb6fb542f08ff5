#include "problem/tables/table.hpp"

namespace metricdim {

void Reader::codes(Span landmarks, PlaneBlock& block) {
  for (Index i = 0; i < landmarks.size(); ++i) block.set_column(i, entries(landmarks[i]));
}

void Reader::read(Span landmarks, Span rows, PlaneBlock& block) {
  all_rows_.reset(row_count_);
  codes(landmarks, all_rows_);
  block.copy_rows(all_rows_, rows);
}

void Reader::read_least(Span landmarks, double* least, std::size_t stride) {
  for (const Index landmark : landmarks) {
    const Line column = line(landmark, false);
    for (std::size_t i = 0; i < column.ids.size(); ++i) {
      double& entry = least[stride * column.ids[i]];
      entry = std::min(entry, column.values[i]);
    }
  }
}

const std::vector<Entry>& DenseReader::entries(Index landmark) {
  values({&landmark, 1}, all_indices(row_count_), [&](Index, const double* column) {
    encode(column, row_count_, tolerance(column), codes_);
  });
  entries_.clear();
  for (Index row = 0; row < row_count_; ++row) {
    if (codes_[row] != 0) entries_.push_back({row, codes_[row]});
  }
  return entries_;
}

void DenseReader::read(Span landmarks, Span rows, PlaneBlock& block) {
  if (!exact_) return Reader::read(landmarks, rows, block);
  block.reset(rows.size());
  values(landmarks, rows, [&](Index position, const double* column) {
    encode(column, rows.size(), 0, codes_);
    block.set_column(position, codes_);
  });
}

Reader& Table::reader(int worker) {
  if (!readers_[worker]) readers_[worker] = make_reader();
  return *readers_[worker];
}

Index Table::batch_width(Index columns) const {
  Index width = word_bits;
  while (!shape_.batched && width > 1 && width * context_.threads() > columns) width /= 2;
  return width;
}

void Table::for_each_column(Span landmarks, Span rows, const Reader::Values& visit) {
  const Index width = batch_width(landmarks.size());
  const std::size_t batches = ceil_div(landmarks.size(), width);
  const auto read_batch = [&](std::size_t batch, int worker) {
    context_.report("reading columns", static_cast<double>(batch) / static_cast<double>(batches));
    const auto first = static_cast<Index>(batch * width);
    reader(worker).values(landmarks.slice(first, width), rows, [&](Index i, const double* values) {
      context_.checkpoint();
      visit(first + i, values);
    });
  };
  context_.parallel_for(batches, shape_.column_cost * landmarks.size(), read_batch);
}

}  // namespace metricdim
