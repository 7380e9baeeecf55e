// The list and its index gain and lose keys together.
// expect: proved

#include <list>
#include <unordered_map>

class [[invariant(order.size() <= limit && index.size() <= order.size())]] Recent {
public:
  [[pre(limit > 0)]] explicit Recent(unsigned limit) : limit(limit) {}
  Recent(const Recent &) = delete;
  void touch(int key) {
    if (auto found = index.find(key); found != index.end()) {
      order.splice(order.begin(), order, found->second);
      return;
    }
    if (order.size() == limit) {
      if (!index.erase(order.back())) return;
      order.pop_back();
    }
    order.push_front(key);
    index[key] = order.begin();
  }

private:
  unsigned limit;
  std::list<int> order;
  std::unordered_map<int, std::list<int>::iterator> index;
};
