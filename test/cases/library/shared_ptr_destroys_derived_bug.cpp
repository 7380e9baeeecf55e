// A shared_ptr to a base without a virtual destructor still runs the destructor of the object that was made.
// expect: not-proved Pool::use
#include <memory>

struct Token {};
struct Lease : Token {
  explicit Lease(int *c) : count(c) {}
  ~Lease() { --*count; }
  int *count;
};
class [[invariant(open >= 0)]] Pool {
public:
  void use() {
    int n = 0;
    { std::shared_ptr<Token> t = std::make_shared<Lease>(&n); }
    open = n;
  }
private:
  int open = 0;
};
