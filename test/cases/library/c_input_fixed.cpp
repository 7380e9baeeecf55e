// Character classes, and input and output that touch only their buffer.
// expect: proved
#include <ctype.h>
#include <stdio.h>

class [[invariant(digit >= 0 && digit <= 9 && used <= sizeof data && isalpha(letter))]] Reader {
public:
  void take(unsigned char c) {
    if (isdigit(c))
      digit = c - '0';
    else if (isalpha(c))
      letter = c;
  }
  void fill(FILE *file) { used = fread(data, 1, sizeof data, file); }
  void describe() { snprintf(data, sizeof data, "%d", digit); }

private:
  char data[16] = {};
  size_t used = 0;
  int digit = 0;
  unsigned char letter = 'a';
};
