// A view of memory with two indices.
#pragma once

#include <type_traits>

#include "psiac/numbers/detail/precision.hpp"

namespace psiac::detail {

/// Element (i, j) is data[i·first + j·second].
template <class Element>
requires std::is_object_v<Element>
struct strided {
  Element* data;
  index first;
  index second;

  /// Inlined in debug builds too, where the call would take a tenth of their time.
  [[nodiscard, gnu::always_inline]] Element& operator()(index i, index j) const {
    return data[i * first + j * second];
  }
  [[nodiscard]] strided from(index i, index j) const { return {&(*this)(i, j), first, second}; }
};

}  // namespace psiac::detail
