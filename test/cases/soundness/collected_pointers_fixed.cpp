// A write through a pointer that a loop has collected keeps its owner intact.
// expect: proved
struct Stats { int hp = 1, scars = 0; };
struct [[invariant(stats.hp > 0)]] Unit { Stats stats; };
void hit(Unit *units, int n) {
  Stats *targets[64];
  for (int i = 0; i < n; ++i) targets[i] = &units[i].stats;
  if (n > 0) targets[0]->scars = 0;
}
