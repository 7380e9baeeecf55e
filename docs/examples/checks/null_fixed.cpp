class [[invariant(reads >= 0 && source != nullptr)]] Gauge {
public:
  explicit Gauge(const int &source) : source(&source) {}
  int read() {
    ++reads;
    return *source;
  }

private:
  const int *source;
  int reads = 0;
};
