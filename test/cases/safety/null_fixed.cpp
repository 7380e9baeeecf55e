// The correct twin of null_bug.cpp.
// expect: proved
// flags: --safety=null

class [[invariant(!open || port != nullptr)]] Link {
public:
  int peer() const { return open ? *port : 0; }

private:
  const int *port = nullptr;
  bool open = false;
};
