#include "problem/family.hpp"
#include "separation/joins/join.hpp"

namespace metricdim {
namespace {

class FamilyJoin final : public Join {
 public:
  FamilyJoin(Readings& readings, Span landmarks) : input_(readings.tables().input()) {
    for (Index i = 0; i < input_.member_count(); ++i) {
      joins_.push_back(Join::make(readings.member(i), input_.member(i).own_columns(landmarks)));
      largest_entry_ = std::max(largest_entry_, joins_.back()->largest_entry());
    }
  }

  double partners(const Goal& goal, Index row, Word seed, int worker, const Skip& skip,
                  const Visit& visit) const override {
    const Indices& rows = input_.member(input_.member_of(row)).rows();
    return joins_[input_.member_of(row)]->partners(
        goal, input_.own_row(row), seed, worker, [&](Index other) { return skip(rows[other]); },
        [&](Index other, const Window& window) { return visit(rows[other], window); });
  }

  std::optional<Window> compare(const Goal& goal, Index row, Index other, int worker,
                                double& work) const override {
    if (input_.member_of(row) != input_.member_of(other)) return {};
    return joins_[input_.member_of(row)]->compare(goal, input_.own_row(row), input_.own_row(other),
                                                  worker, work);
  }

  void set_labels(const Indices& labels) override {
    for (Index i = 0; i < length(joins_); ++i)
      joins_[i]->set_labels(pick(labels, input_.member(i).rows()));
  }

  [[nodiscard]] bool holds_entries() const override {
    return std::all_of(joins_.begin(), joins_.end(), std::mem_fn(&Join::holds_entries));
  }

 private:
  const Input& input_;
  std::vector<std::unique_ptr<Join>> joins_;
};

}  // namespace

std::unique_ptr<Join> make_family_join(Readings& readings, Span landmarks) {
  return std::make_unique<FamilyJoin>(readings, landmarks);
}

}  // namespace metricdim
