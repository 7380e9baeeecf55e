// The structure of a class tells whether it has mutable state or holds code.
// RUN: %invar check --dump-ir %s -- -std=c++23 2>&1 | FileCheck %s

#include <any>
#include <functional>
#include <future>
#include <random>
#include <sstream>
#include <unordered_map>
#include <vector>

# 1 "vendor.h" 1 3
struct Tickets { mutable int issued; };
template <class Signature> class Hook {
  void (*thunk)(void *);
  void *object;
};
class Task {
  struct Body { virtual void run() = 0; };
  Body *body;
public:
  void operator()();
};
class Dice {
  unsigned *state;
public:
  unsigned operator()();
};
struct Settings { Task task; };
# 32 "class-traits.cpp" 2

struct Tree {
  std::vector<Tree> children;
  Tickets tickets[2];
};

struct [[invariant(true)]] Subject {
  std::function<void()> function;
  std::move_only_function<void()> moveOnly;
  std::packaged_task<int()> packaged;
  Hook<void()> hook;
  Task task;
  Settings settings;
  Dice dice;
  std::any any;
  std::random_device device;
  std::stringstream stream;
  std::string text;
  std::shared_ptr<int> shared;
  std::unordered_map<int, int> table;
  Tickets tickets;
  std::vector<Tree> forest;
};
// CHECK: field function: {{.*}} (holds code)
// CHECK: field moveOnly: {{.*}} (holds code)
// CHECK: field packaged: {{.*}} (holds code)
// CHECK: field hook: {{.*}} (holds code)
// CHECK: field task: {{.*}} (holds code)
// CHECK: field settings: {{.*}} (holds code)
// CHECK-NOT: {{holds code|mutable state}}
// CHECK: field tickets: {{.*}} (has mutable state)
// CHECK-NEXT: field forest: {{.*}} (has mutable state)
