// The paths through a round share their terms, so finding its step is quick.
// expect: proved
class [[invariant(rounds >= 0)]] Tally {
public:
  int add(unsigned flags, int times) {
    int total = 0;
    for (int i = 0; i < times; ++i) {
      if (flags & 1)
        total += 1;
      if (flags & 2)
        total += 2;
      if (flags & 4)
        total += 3;
      if (flags & 8)
        total += 4;
      if (flags & 16)
        total += 5;
      if (flags & 32)
        total += 6;
      if (flags & 64)
        total += 7;
      if (flags & 128)
        total += 8;
      if (flags & 256)
        total += 9;
      if (flags & 512)
        total += 10;
      if (flags & 1024)
        total += 11;
      if (flags & 2048)
        total += 12;
      if (flags & 4096)
        total += 13;
      if (flags & 8192)
        total += 14;
      if (flags & 16384)
        total += 15;
      if (flags & 32768)
        total += 16;
      if (flags & 65536)
        total += 17;
      if (flags & 131072)
        total += 18;
      if (flags & 262144)
        total += 19;
      if (flags & 524288)
        total += 20;
      if (flags & 1048576)
        total += 21;
      if (flags & 2097152)
        total += 22;
      if (flags & 4194304)
        total += 23;
      if (flags & 8388608)
        total += 24;
      if (flags & 16777216)
        total += 25;
      if (flags & 33554432)
        total += 26;
      if (flags & 67108864)
        total += 27;
      if (flags & 134217728)
        total += 28;
      if (flags & 268435456)
        total += 29;
      if (flags & 536870912)
        total += 30;
    }
    ++rounds;
    return total;
  }

private:
  int rounds = 0;
};
