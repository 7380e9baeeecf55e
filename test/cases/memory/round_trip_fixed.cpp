// Fields are saved as bytes and restored.
// expect: proved
#include <cstring>
static void move(void *to, const void *from, unsigned n) { std::memcpy(to, from, n); }
struct Pair { int first, second; };
class [[invariant(level >= 0)]] Meter {
public:
  void reload() {
    unsigned char saved[2 * sizeof level];
    std::memcpy(saved, &level, sizeof level);
    std::memcpy(saved + sizeof level, &drift, sizeof drift);
    std::memcpy(&level, saved, sizeof level);
  }
  void unpack() {
    Pair both{drift, level};
    char saved[sizeof both];
    move(saved, &both, sizeof both);
    move(&level, saved + sizeof(int), sizeof level);
  }
private:
  int level = 0, drift = 0;
};
