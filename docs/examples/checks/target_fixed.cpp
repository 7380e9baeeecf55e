struct Budget {
  int limit = 0;
};

class [[invariant(spent <= budget.limit)]] Team {
public:
  [[pre(b.limit >= 0)]] explicit Team(Budget &b) : budget(b) {}
  void refund() { spent = spent > 0 ? 0 : spent; }

private:
  Budget &budget;
  int spent = 0;
};

void review() {
  Budget budget{10};
  Team team(budget);
  budget.limit = 5;
  team.refund();
}
