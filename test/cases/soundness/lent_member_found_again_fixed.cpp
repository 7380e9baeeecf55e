// The hook is given one member of a local, and cannot change the other.
// expect: proved
#include <optional>
extern void (*hook)(std::optional<int> &);
extern std::optional<int> *kept;
struct Pair { int plain; std::optional<int> lent; };
class [[invariant(level >= 0)]] Meter {
public:
  void run() {
    Pair local{1, 1};
    hook(local.lent);
    local.lent = 1;
    *kept = -1;
    level = local.plain;
  }
private:
  int level = 0;
};
