// A routine gives the hidden implementation only to a member.
// expect: proved
struct Impl;
void tweak(Impl *);
class [[invariant(impl != nullptr && impl->open >= 0)]] Session {
public:
  Session();
  Session(const Session &) = delete;
  Session &operator=(const Session &) = delete;
  void poke() { adopt(impl); }
  void adopt(Impl *);
private:
  Impl *impl;
};
