// Writes run on into the field that the clause reads.
// expect: violated Record::indexed
// expect: not-proved Record::bytewise
// expect: violated Record::cleared
#include <cstring>
class [[invariant(level >= 0)]] Record {
public:
  void indexed() { (&first)[2] = -1; }
  void bytewise() { reinterpret_cast<char *>(&first)[11] = -1; }
  void cleared() { std::memset(name, 0xff, 16); }
private:
  char name[4] = {};
  int first = 0, second = 0, level = 0;
};
