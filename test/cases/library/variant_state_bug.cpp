// Each way to change a variant can leave a running job no work.
// expect: violated Job::Job
// expect: violated Job::start
// expect: violated Job::restart
// expect: violated Job::step
// expect: violated Job::adopt
// expect: violated Job::skip
// expect: violated Job::reset

#include <string>
#include <variant>

struct Running {
  int left;
};
using State = std::variant<std::monostate, Running, std::string>;

class [[invariant(!std::holds_alternative<Running>(state) ||
                  std::get<Running>(state).left > 0)]] Job {
public:
  Job() = default;
  explicit Job(bool) : state(std::in_place_type<Running>, 0) {}
  void start(int work) {
    if (work >= 0)
      state = Running{work};
  }
  void restart() { state.emplace<1>(0); }
  void step() {
    if (auto *running = std::get_if<Running>(&state))
      if (--running->left < 0)
        state = "done";
  }
  void adopt(const State &other) {
    if (other.index() != 2)
      state = other;
  }
  void skip() {
    try {
      std::get<std::string>(state).clear();
    } catch (const std::bad_variant_access &) {
      state = Running{0};
    }
  }
  void reset() {
    State fresh = Running{0};
    state.swap(fresh);
  }

private:
  State state;
};
