#include "support/kernels.hpp"

#include <algorithm>

#include "support/fail.hpp"

namespace metricdim {

std::vector<Kernel> available_kernels() {
  std::vector<Kernel> kernels{Kernel::portable};
#ifdef METRICDIM_X86_KERNELS
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt")) {
    kernels.push_back(Kernel::avx2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw")) {
      kernels.push_back(Kernel::avx512);
    }
  }
#endif
  return kernels;
}

const Kernels& kernels_for(Kernel kernel) {
  const std::vector<Kernel> available = available_kernels();
  if (kernel == Kernel::best) kernel = available.back();
  if (std::find(available.begin(), available.end(), kernel) == available.end()) {
    fail("This processor cannot run the `kernel` asked for.\nUse \"best\" or \"portable\".");
  }
#ifdef METRICDIM_X86_KERNELS
  if (kernel == Kernel::avx512) return avx512_kernels();
  if (kernel == Kernel::avx2) return avx2_kernels();
#endif
  return portable_kernels();
}

}  // namespace metricdim
