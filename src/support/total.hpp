#pragma once

#include <cmath>

namespace metricdim {

/// A sum held in two doubles. Whole numbers add up in it exactly, as far as `max_exact`.
class Total {
 public:
  static constexpr double max_exact = 0x1p100;

  Total(double value = 0) : high_(value) {}

  /// The nearest double, and the nearest that is no larger.
  [[nodiscard]] double value() const { return high_; }
  [[nodiscard]] double rounded_down() const {
    return low_ < 0 ? std::nextafter(high_, -HUGE_VAL) : high_;
  }

  friend Total operator+(Total a, Total b) {
    const Total sum = of(a.high_, b.high_);
    const double rest = sum.low_ + a.low_ + b.low_;
    return rest == 0 ? Total(sum.high_) : of(sum.high_, rest);
  }
  friend Total operator-(Total a, Total b) { return a + Total(-b.high_, -b.low_); }
  Total& operator+=(Total other) { return *this = *this + other; }
  Total& operator-=(Total other) { return *this = *this - other; }

  friend bool operator<(Total a, Total b) {
    return a.high_ < b.high_ || (a.high_ == b.high_ && a.low_ < b.low_);
  }
  friend bool operator>(Total a, Total b) { return b < a; }
  friend bool operator<=(Total a, Total b) { return !(b < a); }
  friend bool operator>=(Total a, Total b) { return !(a < b); }
  friend bool operator==(Total a, Total b) { return a.high_ == b.high_ && a.low_ == b.low_; }

 private:
  Total(double high, double low) : high_(high), low_(low) {}

  /// The sum and what its rounding lost (Knuth's two-sum).
  static Total of(double a, double b) {
    const double sum = a + b;
    if (std::isinf(sum)) return sum;
    const double from_b = sum - a;
    return {sum, (a - (sum - from_b)) + (b - from_b)};
  }

  double high_;
  double low_ = 0;
};

}  // namespace metricdim
