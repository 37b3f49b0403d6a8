#include <array>
#include <memory>

#include "pass.hpp"
#include "psiac/patches.hpp"
#include "psiac_vtu/cells/cell_rule.hpp"

namespace psiac_vtu {
namespace {

template <int D>
std::vector<std::array<double, D>> points_in(const matrix& rows) {
  std::vector<std::array<double, D>> points(rows.rows());
  for (Index i = 0; i < rows.rows(); ++i)
    Eigen::RowVectorXd::Map(points[i].data(), D) = rows.row(i);
  return points;
}

template <int D>
class patch_run {
 public:
  patch_run(const section_mesh& mesh, const pass_shape& shape, const pass_options& options)
      : mesh_(mesh), shape_(shape), options_(options) {
    for (std::size_t kind = 0; kind < mesh.spaces().size(); ++kind) {
      const cell_space& space = mesh.spaces()[kind];
      const int taper = mesh.whole().kinds()[kind].form().is_pyramid ? 2 : 0;
      rules_.emplace_back(space, 2 * shape.degree + 2 + taper);
      to_nodes_.push_back(lagrange_basis(space, nodes_of(with_degree(space, shape.node_degree))));
    }
    for (std::size_t cell = 0; cell < shape.degrees.size(); ++cell) {
      if (shape.degrees[cell] >= 0) add_cell(cell);
    }
    for (const Eigen::Vector3d& period : options.periods)
      samples_.add_period(points_in<D>(period.transpose() * mesh.axes()).front());
  }

  pass_result operator()(const cell_data& data) const {
    std::vector<double> u;
    for (const std::size_t cell : cells_) {
      append_rows(u, rule_of(cell).sampled(data(cell)));
      append_rows(u, interpolated(to_nodes_[mesh_.cells()[cell].kind], data(cell)));
    }
    using filter = psiac::patch_filter<double>;
    auto found = (options_.size ? filter(shape_.degree, *options_.size) : filter(shape_.degree))
                     .analyze(samples_, u,
                              {.components = {shape_.columns},
                               .threads = options_.threads,
                               .progress = options_.progress});
    pass_result result(mesh_, shape_, cells_);
    Index at = 0;
    for (const std::size_t cell : cells_) {
      at += rule_of(cell).points().rows() * shape_.columns;
      const Index n = to_nodes_[mesh_.cells()[cell].kind].rows() * shape_.columns;
      result.values.insert(result.values.end(), &found.values[at], &found.values[at] + n);
      result.gradients.insert(result.gradients.end(), &found.gradients[at * D],
                              &found.gradients[at * D] + n * D);
      at += n;
    }
    result.sizes = std::move(found.sizes);
    result.error_estimate = std::move(found.error_estimate);
    return result;
  }

 private:
  const cell_rule& rule_of(std::size_t cell) const { return rules_[mesh_.cells()[cell].kind]; }

  void add_cell(std::size_t cell) {
    const matrix coordinates = mesh_.coordinates(cell);
    const dg_cell& own = mesh_.cells()[cell];
    Eigen::VectorXd weights = rule_of(cell).weights(coordinates, own.number());
    matrix all(weights.size() + to_nodes_[own.kind].rows(), D);
    all << rule_of(cell).sampled(coordinates), interpolated(to_nodes_[own.kind], coordinates);
    weights.conservativeResizeLike(Eigen::VectorXd::Zero(all.rows()));
    samples_.add_cell(mesh_.vertices(cell), points_in<D>(all),
                      std::span(weights.data(), weights.size()), own.region);
    if (shape_.degrees[cell] < shape_.degree)
      samples_.set_degree(cells_.size(), shape_.degrees[cell]);
    cells_.push_back(cell);
  }

  const section_mesh& mesh_;
  pass_shape shape_;
  pass_options options_;
  std::vector<cell_rule> rules_;  // of each kind
  std::vector<matrix> to_nodes_;  // of each kind
  std::vector<std::size_t> cells_;
  psiac::sampled_mesh<double, D> samples_;
};

template <int D>
prepared_filter prepare_in(const section_mesh& mesh, const pass_shape& shape,
                           const pass_options& options) {
  return patch_run<D>(mesh, shape, options);
}

}  // namespace

prepared_filter prepare_patches(const section_mesh& mesh, const pass_shape& shape,
                                const pass_options& options) {
  constexpr std::array in_dimension{prepare_in<1>, prepare_in<2>, prepare_in<3>};
  return in_dimension[mesh.dimension() - 1](mesh, shape, options);
}

}  // namespace psiac_vtu
