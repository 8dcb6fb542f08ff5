#include "problem/tables/adjacency_table.hpp"

namespace metricdim {
namespace {

class AdjacencyReader : public Reader {
 public:
  AdjacencyReader(Index row_count, const BitMatrix* bits, const Adjacency* lists,
                  const Kernels& kernels)
      : Reader(row_count), bits_(bits), lists_(lists), kernels_(kernels) {}

  void values(Span landmarks, Span rows, const Values& visit) override {
    std::vector<char> column;
    values_.resize(rows.size());
    for (Index i = 0; i < landmarks.size(); ++i) {
      column.assign(row_count_, 0);
      for (const Entry entry : entries(landmarks[i])) column[entry.row] = 1;
      column[landmarks[i]] = 2;
      for (Index j = 0; j < rows.size(); ++j) values_[j] = column[rows[j]];
      visit(i, values_.data());
    }
  }

  const std::vector<Entry>& entries(Index landmark) override {
    entries_.clear();
    const auto add = [&](Index row) { entries_.push_back({row, 1}); };
    if (bits_ != nullptr) {
      for_each_bit(bits_->row(landmark), bits_->words(), add);
    } else {
      for (const Index row : lists_->neighbours(landmark)) add(row);
    }
    return entries_;
  }

  void codes(Span landmarks, PlaneBlock& block) override {
    if (bits_ == nullptr) return Reader::codes(landmarks, block);
    Word columns[strip_bits];
    for (Index first = 0; first < row_count_; first += strip_bits) {
      bits_->read_columns(landmarks, first / strip_bits, kernels_, columns);
      std::copy_n(columns, std::min(strip_bits, row_count_ - first), block.plane(0) + first);
    }
  }

 private:
  const BitMatrix* bits_;
  const Adjacency* lists_;
  const Kernels& kernels_;
};

}  // namespace

AdjacencyTable::AdjacencyTable(Network& network) : Table(network.context()), network_(network) {
  if (network.dense()) {
    bits_ = &network.bits();
  } else {
    lists_ = &network.forward();
    shape_.max_entries = 0;
    for (Index vertex = 0; vertex < network.vertex_count(); ++vertex) {
      shape_.max_entries = std::max<double>(shape_.max_entries, lists_->degree(vertex));
    }
  }
  shape_.rows = shape_.columns = network.vertex_count();
  shape_.own_row_unique = true;
  shape_.max_values = 2;
  shape_.sparse = lists_ != nullptr;
  shape_.batched = true;
  shape_.column_cost = shape_.rows / batch_gain;
}

std::unique_ptr<Reader> AdjacencyTable::make_reader() const {
  return std::make_unique<AdjacencyReader>(shape_.rows, bits_, lists_, context().kernels());
}

}  // namespace metricdim
