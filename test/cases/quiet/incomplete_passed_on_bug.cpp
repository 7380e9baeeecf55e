// A routine gives the hidden implementation to a function that is no member.
// expect: undecided Session::poke
struct Impl;
void tweak(Impl *);
class [[invariant(impl != nullptr && impl->open >= 0)]] Session {
public:
  Session();
  Session(const Session &) = delete;
  Session &operator=(const Session &) = delete;
  void poke() { tweak(impl); }
  void adopt(Impl *);
private:
  Impl *impl;
};
