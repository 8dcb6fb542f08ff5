#pragma once

#include <cmath>

namespace metricdim::spread {

/// The logarithm of a product, for the price of few logarithms.
class LogProduct {
 public:
  void multiply(double factor) {
    product_ *= factor;
    if (product_ > 1e-100 && product_ < 1e100) return;
    sum_ += std::log(product_);
    product_ = 1;
  }
  [[nodiscard]] double logarithm() const { return sum_ + std::log(product_); }

 private:
  double sum_ = 0;
  double product_ = 1;
};

}  // namespace metricdim::spread
