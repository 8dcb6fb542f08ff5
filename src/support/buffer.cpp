#include "support/buffer.hpp"

#include <cstdlib>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace metricdim {

void ReleaseZeroed::operator()(void* /*aligned*/) const noexcept {
#ifdef __linux__
  if (mapped_bytes > 0) {
    munmap(start, mapped_bytes);
    return;
  }
#endif
  std::free(start);
}

std::unique_ptr<void, ReleaseZeroed> allocate_zeroed(std::size_t bytes) {
  std::size_t alignment = 64;
  ReleaseZeroed release;
#if defined(__linux__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  if (bytes >= huge_page) {
    alignment = huge_page;
    release.mapped_bytes = bytes + 2 * huge_page;
    release.start = mmap(nullptr, release.mapped_bytes, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (release.start == MAP_FAILED) throw std::bad_alloc();
    madvise(release.start, release.mapped_bytes, MADV_HUGEPAGE);
  }
#endif
  std::size_t space = bytes + alignment;
  if (release.start == nullptr) release.start = std::calloc(space, 1);
  if (release.start == nullptr) throw std::bad_alloc();
  void* aligned = release.start;
  return {std::align(alignment, bytes, aligned, space), release};
}

}  // namespace metricdim
