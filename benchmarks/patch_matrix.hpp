// A baseline for patch plans: the same linear map as one sparse matrix over the cells' moments.
#pragma once

#include <Eigen/SparseCore>
#include <map>
#include <psiac/patches.hpp>
#include <utility>
#include <vector>

namespace bench {

class patch_matrix {
  using index = Eigen::Index;
  using setup = psiac::detail::patches::patch_setup<double>;
  using room = psiac::detail::patches::packet_array<double>;
  static constexpr int lanes = psiac::detail::lanes<double>;

 public:
  /// For a fixed size. It holds the moments of `u`, which a plan has to find at every call.
  patch_matrix(const psiac::sampled_mesh<double, 2>& mesh,
               const psiac::patch_filter<double>& filter, const std::vector<double>& u) {
    setup patches(samples_of(mesh), {samples_of(mesh), {}}, method_of(filter), {});
    const auto weights = std::move(kept_weights(patches).front());
    const auto& stages = patches.stages;
    const auto& layer = stages.layers.front();
    const index per_cell = layer.rule.moments;
    room memory(stages.state_packets()), scratch(stages.scratch());
    const auto state = stages.state_in(memory.data());

    // Column by column, each patch's map from its moments to its coefficients.
    std::vector<Eigen::MatrixXd> maps;
    for (const auto& patch : weights) {
      room own_scratch(patch.scratch(1));
      Eigen::MatrixXd& map = maps.emplace_back(layer.terms.size(), patch.cells().size() * per_cell);
      for (index column = 0; column < map.cols(); ++column) {
        double& moment = state.moments(patch.cells()[column / per_cell], column % per_cell);
        moment = 1;
        stages.solve(0, 0, patch, state, {own_scratch.data()});
        moment = 0;
        map.col(column) = Eigen::VectorXd::Map(
            psiac::detail::patches::reals<double>(state.coefficients[0]), map.rows());
      }
    }

    matrix_.resize(stages.shape.samples, stages.shape.cells * per_cell);
    for (index cell = 0; cell < stages.shape.cells; ++cell) {
      stages.measure(u.data(), cell, state, {scratch.data()});
      const index samples = stages.tables[cell].samples;
      std::map<index, Eigen::MatrixXd> blocks;  // for each cell that is read
      Eigen::VectorXd totals = Eigen::VectorXd::Zero(samples);
      for (const index patch : layer.patches_of_cell[cell]) {
        const Eigen::MatrixXd terms = weighted_terms(patches, patch, cell).topRows(samples);
        const Eigen::MatrixXd shares = terms * maps[patch];
        totals += terms.col(0);
        for (index column = 0; const index read : weights[patch].cells()) {
          blocks.try_emplace(read, Eigen::MatrixXd::Zero(samples, per_cell)).first->second +=
              shares.middleCols(column, per_cell);
          column += per_cell;
        }
      }
      add_rows(stages.tables[cell].first, blocks, totals);
    }
    matrix_.finalize();
    moments_ = Eigen::VectorXd::Map(state.moments.data, matrix_.cols());
  }

  void apply(std::vector<double>& out) const {
    Eigen::VectorXd::Map(out.data(), matrix_.rows()).noalias() = matrix_ * moments_;
  }

  [[nodiscard]] index entries() const { return matrix_.nonZeros(); }

 private:
  /// A patch's terms times its blending weight, as (sample, term).
  static Eigen::MatrixXd weighted_terms(const setup& patches, index patch, index cell) {
    using batch_type = psiac::detail::patches::patch_batch<double, 1>;
    const auto& layer = patches.stages.layers.front();
    const auto rule = patches.stages.tables.rule(cell);
    Eigen::MatrixXd terms(rule.packets * lanes, layer.terms.size());
    room table(batch_type::table_size(terms.cols()));
    for (index p = 0; p < rule.packets; ++p) {
      const batch_type batch(layer.frames[patch], rule.dimension, rule.points.from(0, p));
      const auto in_lanes = [](const auto* packets, index count) {
        return Eigen::MatrixXd::Map(psiac::detail::patches::reals<double>(packets), lanes, count);
      };
      const auto weight = batch.weight(0);
      terms.middleRows(p * lanes, lanes) =
          in_lanes(&weight, 1).col(0).asDiagonal() *
          in_lanes(batch.tabulate(layer.terms, table.data()), terms.cols());
    }
    return terms;
  }

  void add_rows(index first, const std::map<index, Eigen::MatrixXd>& blocks,
                const Eigen::VectorXd& totals) {
    for (index q = 0; q < totals.size(); ++q) {
      matrix_.startVec(first + q);
      for (const auto& [read, block] : blocks) {
        for (index k = 0; k < block.cols(); ++k) {
          if (block(q, k) == 0) continue;
          matrix_.insertBack(first + q, read * block.cols() + k) = block(q, k) / totals[q];
        }
      }
    }
  }

  Eigen::SparseMatrix<double, Eigen::RowMajor> matrix_;
  Eigen::VectorXd moments_;
};

}  // namespace bench
