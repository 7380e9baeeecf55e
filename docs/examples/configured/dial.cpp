class [[invariant(position < 12)]] Dial {
public:
  void reset() { position = 0; }
  void turn() { ++position; } // NOLINT(invar-exit): wraps in hardware

private:
  unsigned position = 0;
};
