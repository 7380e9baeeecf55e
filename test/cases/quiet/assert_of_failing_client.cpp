// A client has a finding with or without its assert, so its callers are not asked for that.
// expect: violated Job::run
#include <cassert>
class [[invariant(level <= 9)]] Dial {
public:
  void set(int to) { assert(to <= 9); level = to; }
private:
  int level = 0;
};
struct Job {
  bool ready = false;
  void run(Dial &dial) {
    assert(ready);
    ready = false;
    dial.set(10);
  }
};
void start(Job &job, Dial &dial) { job.run(dial); }
