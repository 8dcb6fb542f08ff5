#pragma once

#include "problem/family.hpp"
#include "problem/tables/table.hpp"

namespace metricdim {

/// The tables of the networks of a family, one below another. A landmark that a network lacks sees
/// none of its rows. Only the entries of one network can be compared.
class FamilyTable : public Table {
 public:
  /// There is a table for each member, and they must outlive it. `unseen` is their entry for that.
  FamilyTable(const Input& input, std::vector<Table*> tables, double unseen);

  Table& sample() override;
  [[nodiscard]] double cutoff() const override { return tables_[0]->cutoff(); }
  Table& numbers() override;
  Survey survey() override;
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

 private:
  const Input& input_;
  const std::vector<Table*> tables_;
  const double unseen_;
  std::unique_ptr<FamilyTable> numbers_;
};

}  // namespace metricdim
