// A value is read into a local and checked.
// expect: proved

#include <iostream>

class [[invariant(level <= 10)]] Volume {
public:
  void read(std::istream &in) {
    unsigned wanted = 0;
    if (in >> wanted && wanted <= 10) level = wanted;
    std::cout << "level " << level << std::endl;
  }

private:
  unsigned level = 0;
};
