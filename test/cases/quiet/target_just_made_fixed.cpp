// Either of two new objects may be the target, and both give a positive number.
// expect: proved
struct Tariff { virtual ~Tariff() = default; virtual int rate() const = 0; };
struct Day : Tariff { int rate() const override { return 3; } };
struct Night : Tariff { int rate() const override { return 1; } };
[[post(r: r > 0)]] int rate(bool day) {
  Tariff *tariff = day ? static_cast<Tariff *>(new Day) : new Night;
  const int result = tariff->rate();
  delete tariff;
  return result;
}
