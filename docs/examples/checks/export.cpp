class [[invariant(level() >= 0)]] Tank {
public:
  int level() const { return litres; }
  void inspect() { ++inspections; }

private:
  friend class Pump;
  int litres = 0;
  unsigned inspections = 0;
};

class Pump {
public:
  void flush(Pump &spare) {
    tank->litres = -1;
    spare.report();
    tank->litres = 0;
  }

private:
  void report() { tank->inspect(); }
  Tank *tank = nullptr;
};
