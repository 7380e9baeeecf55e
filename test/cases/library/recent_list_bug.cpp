// An evicted key leaves the list but stays in the index.
// expect: violated Recent::touch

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
