#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>

namespace metricdim {

struct ReleaseZeroed {
  void* start = nullptr;
  std::size_t mapped_bytes = 0;
  void operator()(void* aligned) const noexcept;
};

/// Zeroed memory on a cache line. Large blocks ask for huge pages, because page faults and TLB
/// misses otherwise cost as much as the kernels.
std::unique_ptr<void, ReleaseZeroed> allocate_zeroed(std::size_t bytes);

/// A fixed array of zeros.
template <class T>
class Buffer {
  static_assert(std::is_arithmetic_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) : memory_(allocate_zeroed(size * sizeof(T))), size_(size) {}

  [[nodiscard]] T* data() { return static_cast<T*>(memory_.get()); }
  [[nodiscard]] const T* data() const { return static_cast<const T*>(memory_.get()); }
  [[nodiscard]] std::size_t size() const { return size_; }
  T& operator[](std::size_t position) { return data()[position]; }
  const T& operator[](std::size_t position) const { return data()[position]; }
  void fill(T value) { std::uninitialized_fill_n(data(), size_, value); }

 private:
  std::unique_ptr<void, ReleaseZeroed> memory_;
  std::size_t size_ = 0;
};

}  // namespace metricdim
