#include "problem/rules/pair_rules.hpp"

#include "problem/rules/family_rule.hpp"
#include "problem/rules/group_rule.hpp"
#include "problem/rules/neighbour_rule.hpp"

namespace metricdim {
namespace {

template <class... Rules>
struct RuleList {
  static bool apply_to(const Input& input) { return (Rules::applies_to(input) || ...); }
  static void make(Tables& tables, std::vector<std::unique_ptr<PairRule>>& rules) {
    ((Rules::applies_to(tables.input()) ? rules.push_back(std::make_unique<Rules>(tables))
                                        : void()),
     ...);
  }
};

using AllRules = RuleList<GroupRule, NeighbourRule, FamilyRule>;

}  // namespace

bool PairRules::apply_to(const Input& input) { return AllRules::apply_to(input); }

PairRules::PairRules(Tables& tables, bool are_wanted) {
  if (are_wanted) AllRules::make(tables, rules_);
}

}  // namespace metricdim
