// An override uses a member that the promising class lacks, and so sees the meter half updated.
// expect: not-proved Panel::put
struct Sink { [[invar::callback_free]] virtual void put(int) = 0; };
class [[invariant(used_ + free_ == 64)]] Meter {
public:
    int total() const { return used_ + free_; }
    void take(Sink& sink) { --free_; sink.put(free_); ++used_; }
private:
    int used_ = 0, free_ = 64;
};
struct Panel : Sink {
    Meter meter;
    int seen = 0;
    void put(int) override { seen = meter.total(); }
};
