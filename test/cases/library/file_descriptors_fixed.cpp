// A descriptor is at least -1, and a read gives no more than was asked for.
// expect: proved
#include <fcntl.h>
#include <unistd.h>
class [[invariant(fd >= -1 && filled <= 64)]] Input {
public:
  explicit Input(const char *path) : fd(open(path, O_RDONLY)) {}
  void fill() {
    const long got = read(fd, bytes, sizeof bytes);
    filled = got < 0 ? 0 : got;
  }
private:
  int fd;
  unsigned long filled = 0;
  char bytes[64];
};
