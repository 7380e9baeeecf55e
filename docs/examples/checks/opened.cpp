class [[invariant(used <= limit)]] Quota {
  friend class Admin;
  unsigned used = 0, limit = 10;
};

class Admin {
public:
  void suspend() { quota->limit = 0; }

private:
  Quota *quota = nullptr;
};
