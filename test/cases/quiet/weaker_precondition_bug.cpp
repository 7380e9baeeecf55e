// An override that weakens its precondition may not rely on the inherited one, nor may a caller of the base use the weaker one.
// expect: violated Truck::carry
// expect: violated ship
struct Van { [[pre(kg <= 5)]] virtual int carry(int kg) { return kg; } };
struct Truck : Van {
  [[pre(kg <= 8)]] [[post(r: r <= 5)]] int carry(int kg) override { return kg; }
};
void ship(Van &vehicle) { vehicle.carry(7); }
