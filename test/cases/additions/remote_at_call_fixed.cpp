// The correct twin of remote_at_call_bug.cpp.
// expect: proved

struct Leader {
  int position = 0;
};

class [[invariant(leader != nullptr)]] [[invariant(position <= leader->position)]] Follower {
public:
  explicit Follower(const Leader &of) : leader(&of), position(of.position) {}
  void resync(void (*log)()) {
    log();
    position = leader->position;
  }

private:
  const Leader *leader;
  int position;
};
