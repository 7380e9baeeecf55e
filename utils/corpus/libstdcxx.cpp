// The standard library as code to verify, with an instance of each template.

#include <any>
#include <bitset>
#include <chrono>
#include <complex>
#include <deque>
#include <filesystem>
#include <forward_list>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <queue>
#include <random>
#include <span>
#include <sstream>
#include <unordered_map>
#include <variant>
#include <vector>

using namespace std;

struct Instances {
  bitset<70> Bits;
  complex<double> Complex;
  deque<int> Deque;
  forward_list<int> Forward;
  function<int(int)> Function;
  list<int> List;
  map<int, int> Map;
  mt19937 Twister;
  optional<int> Optional;
  priority_queue<int> Heap;
  shared_ptr<int> Shared;
  span<int> Span;
  stringstream Stream;
  unique_ptr<int> Unique;
  unordered_map<int, int> Hashed;
  variant<int, double> Variant;
  vector<bool> Flags;
};
