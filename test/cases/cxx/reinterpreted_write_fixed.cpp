// A write through a pointer of another type changes the object.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void poke(char value) {
    int spare = 0;
    char *bytes = reinterpret_cast<char *>(&spare);
    low = high = 0;
    bytes[3] = value;
  }

private:
  int low = 0, high = 10;
};
