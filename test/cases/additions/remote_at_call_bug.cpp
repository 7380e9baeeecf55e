// The remote clause is restored on exit, but this routine has broken it when it calls out.
// expect: violated Follower::resync

struct Leader {
  int position = 0;
};

class [[invariant(leader != nullptr)]] [[invariant(position <= leader->position)]] Follower {
public:
  explicit Follower(const Leader &of) : leader(&of), position(of.position) {}
  void resync(void (*log)()) {
    ++position;
    log();
    position = leader->position;
  }

private:
  const Leader *leader;
  int position;
};
