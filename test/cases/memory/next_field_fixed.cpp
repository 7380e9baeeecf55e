// Writes run on into a field that no clause reads.
// expect: proved
#include <cstring>
class [[invariant(level >= 0)]] Record {
public:
  void indexed() { (&first)[1] = -1; }
  void bytewise() { reinterpret_cast<char *>(&first)[7] = -1; }
  void cleared() { std::memset(name, 0xff, 12); }
private:
  char name[4] = {};
  int first = 0, second = 0, level = 0;
};
