// A callee four calls deep sets back what two remote clauses read.
// expect: violated Master::tick
// flags: --rule=strong

class [[invariant(ticks >= 0)]] Master {
public:
  Master() = default;
  Master(const Master &) = delete;
  void operator=(const Master &) = delete;
  int time() const { return ticks; }
  void tick() { ticks = 0; }

private:
  int ticks = 0;
};

class [[invariant(!master || early <= master->time())]] [[invariant(!master || late <= master->time())]] Clock {
public:
  Clock() = default;
  Clock(const Clock &) = delete;
  void operator=(const Clock &) = delete;

private:
  Master *master = nullptr;
  int early = 0, late = 0;
};

void once(Master &master) { master.tick(); }
void again(Master &master) { once(master); }
void run(Master &master) { again(master); }
