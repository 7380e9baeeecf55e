// A caller that knows the subclass is held only to its weaker precondition.
// expect: proved
struct Van { [[pre(kg <= 5)]] virtual int carry(int kg) { return kg; } };
struct Truck : Van {
  [[pre(kg <= 8)]] [[post(r: r <= 8)]] int carry(int kg) override { return kg; }
};
void ship(Truck &vehicle) { vehicle.carry(7); }
