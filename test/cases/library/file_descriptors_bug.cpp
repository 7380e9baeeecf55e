// A read may fail, and its result is taken for a count.
// expect: violated Input::fill
#include <fcntl.h>
#include <unistd.h>
class [[invariant(fd >= -1 && filled <= 64)]] Input {
public:
  explicit Input(const char *path) : fd(open(path, O_RDONLY)) {}
  void fill() {
    const long got = read(fd, bytes, sizeof bytes);
    filled = got;
  }
private:
  int fd;
  unsigned long filled = 0;
  char bytes[64];
};
