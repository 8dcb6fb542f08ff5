#include "problem/rows/row_kinds.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// An edge is as far as its nearer end, whatever its direction.
class EdgeRows final : public RowKind {
 public:
  EdgeRows(const EdgeList& edges, Index vertex_rows, Context& context)
      : RowKind(checked_row_count(vertex_rows + static_cast<double>(edges.edge_count))),
        edges_(edges),
        vertex_rows_(vertex_rows),
        context_(context) {}

  [[nodiscard]] Places places(const std::vector<double>& /*weights*/,
                              Mode /*mode*/) const override {
    std::vector<Places::OnEdge> rows;
    rows.reserve(edges_.edge_count);
    for_each_edge_and_loop(edges_, context_, [&](Index from, Index to, std::size_t edge) {
      rows.push_back({static_cast<Index>(edge), {from, 0}, {to, 0}});
    });
    return {vertex_rows_, std::move(rows), Mode::all, false};
  }

  [[nodiscard]] std::optional<CutGraph> cut(const std::vector<double>& /*weights*/) const override {
    fail("A spread starts at one spot, which a whole edge is not.\n",
         "Use `tell_apart()` with \"points\" or \"vertices\".");
  }

 private:
  const EdgeList& edges_;
  const Index vertex_rows_;
  Context& context_;
};

}  // namespace

std::unique_ptr<RowKind> make_edge_rows(const EdgeList& edges, bool with_vertices,
                                        Context& context) {
  return std::make_unique<EdgeRows>(edges, with_vertices ? edges.vertex_count : 0, context);
}

}  // namespace metricdim
