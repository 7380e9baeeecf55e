// A hexadecimal digit may be a letter, a class's test need not give 1, and fread and '%hhn' write.
// expect: violated Reader::take
// expect: violated Reader::note
// expect: violated Reader::fill
// expect: not-proved Reader::describe
#include <ctype.h>
#include <stdio.h>

class [[invariant(digit >= 0 && digit <= 9 && width >= 0 && width <= 1)]] Reader {
public:
  void take(unsigned char c) {
    if (isxdigit(c))
      digit = c - '0';
  }
  void note(unsigned char c) { digit = isspace(c); }
  void fill(FILE *file) { fread(&digit, sizeof digit, 1, file); }
  void describe() { printf("digit%hhn", &width); }

private:
  int digit = 0;
  signed char width = 0;
};
