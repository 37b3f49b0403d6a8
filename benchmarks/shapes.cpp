// Every degree and number of points, against Eigen's matrix product.
#include <string>

#include "baselines.hpp"

namespace bench {
namespace {

template <std::floating_point Real>
std::vector<comparison> every_shape(const std::string& scalar) {
  std::vector<comparison> all;
  for (int degree = 1; degree <= 6; ++degree) {
    for (int points = 1; points <= 12; ++points) {
      all.push_back(
          {.title = "shapes in " + scalar + ": (c) Eigen product / plan",
           .prepare =
               [=] {
                 return against_weights<Real>(degree, points,
                                              &window_weights<Real>::matrix_product);
               },
           .rounds = 7,
           .seconds = 0.003,
           .is_summarized = true,
           .variant = "d=" + std::to_string(degree) + " points=" + std::to_string(points)});
    }
  }
  return all;
}

[[maybe_unused]] const bool added_shapes =
    add(every_shape<double>("double")) && add(every_shape<float>("float"));

}  // namespace
}  // namespace bench
