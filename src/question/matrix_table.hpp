#pragma once

#include "metricdim/matrix.hpp"
#include "question/table.hpp"

namespace metricdim {

/// The entries of the caller's matrix, compared exactly.
class MatrixTable : public Table {
 public:
  /// Throws for a missing entry or a broken sparse layout.
  MatrixTable(const MatrixView& matrix, Context& context);

 private:
  [[nodiscard]] std::unique_ptr<Reader> make_reader() const override;

  MatrixView matrix_;
};

}  // namespace metricdim
