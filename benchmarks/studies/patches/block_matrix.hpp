// A DG operator on triangles: a dense block for each cell, and one for each of its neighbours.
#pragma once

#include <Eigen/Cholesky>
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <stdexcept>
#include <vector>

#include "space.hpp"

namespace patch_study {

class block_matrix {
 public:
  block_matrix(const bench::triangle_mesh& mesh, Eigen::Index size)
      : mesh_(mesh), size_(size), rows_(mesh.size(), MatrixXd::Zero(size, 4 * size)) {}

  [[nodiscard]] auto own(Eigen::Index cell) { return rows_[cell].rightCols(size_); }
  [[nodiscard]] auto across(Eigen::Index cell, int side) {
    return rows_[cell].middleCols(side * size_, size_);
  }

  /// Both have a column for each cell.
  [[nodiscard]] MatrixXd operator()(const MatrixXd& x) const {
    MatrixXd y(x.rows(), x.cols());
    VectorXd gathered(4 * size_);
    for (Eigen::Index cell = 0; cell < x.cols(); ++cell) {
      for (int block = 0; block < 4; ++block) {
        gathered.segment(block * size_, size_) = x.col(source(cell, block));
      }
      y.col(cell).noalias() = rows_[cell] * gathered;
    }
    return y;
  }

  /// For a positive definite operator, by conjugate gradients. The preconditioner adds a solve in
  /// each cell to one among the continuous linear functions, so the steps do not grow with the
  /// mesh. `hats` has the coefficients of each cell's three corner functions.
  [[nodiscard]] MatrixXd solve(MatrixXd residual, const std::vector<MatrixXd>& hats) const {
    constexpr double reduction = 1e-14;
    constexpr int max_steps = 2000;
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> linear(among_hats(hats));
    std::vector<MatrixXd> inverses;
    for (const MatrixXd& row : rows_) {
      inverses.emplace_back(
          MatrixXd(row.rightCols(size_)).llt().solve(MatrixXd::Identity(size_, size_)));
    }
    const auto preconditioned = [&](const MatrixXd& r) {
      VectorXd loads = VectorXd::Zero(linear.rows());
      for (Eigen::Index c = 0; c < r.cols(); ++c) {
        for (int k = 0; k < 3; ++k) loads[vertex(c, k)] += hats[c].col(k).dot(r.col(c));
      }
      const VectorXd heights = linear.solve(loads);
      MatrixXd z(r.rows(), r.cols());
      for (Eigen::Index c = 0; c < r.cols(); ++c) {
        z.col(c).noalias() = inverses[c] * r.col(c);
        for (int k = 0; k < 3; ++k) z.col(c) += heights[vertex(c, k)] * hats[c].col(k);
      }
      return z;
    };
    const auto dot = [](const MatrixXd& a, const MatrixXd& b) { return a.cwiseProduct(b).sum(); };

    MatrixXd x = MatrixXd::Zero(residual.rows(), residual.cols()),
             direction = preconditioned(residual);
    const double first = dot(residual, direction);
    double energy = first;
    for (int step = 0; step < max_steps; ++step) {
      const MatrixXd image = (*this)(direction);
      const double length = energy / dot(direction, image);
      x += length * direction;
      residual -= length * image;
      const MatrixXd z = preconditioned(residual);
      const double next = dot(residual, z);
      if (next < reduction * reduction * first) return x;
      direction = z + next / energy * direction;
      energy = next;
    }
    throw std::runtime_error("conjugate gradients did not converge");
  }

 private:
  /// A block at the boundary is zero, so any cell will do there.
  [[nodiscard]] Eigen::Index source(Eigen::Index cell, int block) const {
    return block < 3 ? static_cast<Eigen::Index>(mesh_[cell].neighbours[block].value_or(cell))
                     : cell;
  }

  [[nodiscard]] int vertex(Eigen::Index cell, int corner) const {
    return static_cast<int>(mesh_[cell].vertices[corner]);
  }

  [[nodiscard]] Eigen::SparseMatrix<double> among_hats(const std::vector<MatrixXd>& hats) const {
    std::vector<Eigen::Triplet<double>> entries;
    int vertices = 0;
    for (Eigen::Index cell = 0; cell < std::ssize(mesh_); ++cell) {
      for (int block = 0; block < 4; ++block) {
        const Eigen::Index other = source(cell, block);
        const MatrixXd image = MatrixXd(rows_[cell].middleCols(block * size_, size_)) * hats[other];
        for (int i = 0; i < 3; ++i) {
          vertices = std::max(vertices, vertex(cell, i) + 1);
          for (int j = 0; j < 3; ++j) {
            entries.emplace_back(vertex(cell, i), vertex(other, j),
                                 hats[cell].col(i).dot(image.col(j)));
          }
        }
      }
    }
    Eigen::SparseMatrix<double> matrix(vertices, vertices);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
  }

  const bench::triangle_mesh& mesh_;
  Eigen::Index size_;
  std::vector<MatrixXd> rows_;
};

}  // namespace patch_study
