#pragma once

#include "problem/tables/table.hpp"

namespace metricdim {

/// For `Mode::both`: an entry is the pair of a landmark's readings along the edges and against
/// them. `Reader::values` gives one reading, so it takes the ids of `Input::readings_of`.
class TwoWayTable : public Table {
 public:
  /// Both must outlive it.
  TwoWayTable(Table& outward, Table& inward);

  [[nodiscard]] std::vector<Table*> ways() override { return {&outward_, &inward_}; }
  [[nodiscard]] Network* network() const override { return outward_.network(); }
  [[nodiscard]] double cutoff() const override { return outward_.cutoff(); }
  Table& numbers() override;
  Survey survey() override;
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

 private:
  Table& outward_;
  Table& inward_;
  std::unique_ptr<TwoWayTable> numbers_;
};

}  // namespace metricdim
