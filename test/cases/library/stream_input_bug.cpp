// A value is read straight into a bounded field.
// expect: violated Volume::read

#include <iostream>

class [[invariant(level <= 10)]] Volume {
public:
  void read(std::istream &in) {
    in >> level;
    std::cout << "level " << level << std::endl;
  }

private:
  unsigned level = 0;
};
