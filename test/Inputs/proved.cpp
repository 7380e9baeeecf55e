class [[invariant(level >= 0)]] Tank {
public:
  void drain() { level = 0; }

private:
  int level = 0;
};
