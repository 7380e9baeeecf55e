// The pointer is set only while the link is open.
// expect: violated Link::peer
// flags: --safety=null

class [[invariant(!open || port != nullptr)]] Link {
public:
  int peer() const { return *port; }

private:
  const int *port = nullptr;
  bool open = false;
};
