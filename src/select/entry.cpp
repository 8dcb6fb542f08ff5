#include "select/entry.hpp"

#include "select/find_set.hpp"

namespace metricdim {

ResolvingSet resolving_set(Source& source) {
  const Method method = source.options().method;
  return find_set(source, method, method == Method::search ? Ambition::search : Ambition::brief);
}

ResolvingSet metric_dimension(Source& source) {
  return find_set(source, Method::search, Ambition::proof);
}

}  // namespace metricdim
