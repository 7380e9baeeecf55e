// Another file may have an override that calls back.
// expect: violated Batch::seal
struct Digest { virtual int mix(int n) const { return n & 7; } };
class [[invariant(staged == 0)]] Batch {
public:
  void seal(const Digest &digest, int n) { staged = n; sum = digest.mix(n); staged = 0; }
private:
  int staged = 0, sum = 0;
};
