// The buffer's overrides keep its invariant, so output through it does too.
// Printing a function's address calls nothing.
// expect: proved
#include <ostream>

class [[invariant(used >= 0 && used <= 8)]] Counter : public std::streambuf {
protected:
  int overflow(int c) override {
    if (used < 8)
      ++used;
    return c;
  }

private:
  int used = 0;
};

class [[invariant(lines >= 0 && lines < 100)]] Log {
public:
  void write(std::ostream &out) {
    out << "text" << reinterpret_cast<void *>(entry) << std::endl;
    lines = (lines + 1) % 100;
  }

private:
  void (*entry)() = nullptr;
  int lines = 0;
};
