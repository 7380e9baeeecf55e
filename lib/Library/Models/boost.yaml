# Boost.
version: 1
folders: [boost]

classes:
  boost::container::small_vector_base<T, Allocator>:
    like: std::vector<T>
    where: {Allocator: void}
    pointers-lost-on: [move]
    same: >
      constructor operator= assign swap size empty clear data at operator[] front back
      begin end cbegin cend operator== operator!=
      push_back emplace_back pop_back insert emplace erase resize reserve shrink_to_fit
    helpers:
      # Elements that lie in the object are moved one by one, and may stay there.
      leave(self o): if (unknown) { forget(o); assume(o.size() == size()); }
    members:
      constructor(self&& o): constructor(move(o)); leave(o)
      operator=(self&& o): self = move(o); leave(o)

  boost::container::small_vector:
    like: base
    test:
      include: [boost/container/small_vector.hpp]
      types: ["boost::container::small_vector<@T, 2>"]
      operations:
        - r = val(a.at(@v));

  boost::container::static_vector<T, N, Options>:
    like: std::vector<T>
    where: {Options: void}
    pointers-lost-on: [move]
    holds: size() <= N && capacity() == N
    same: >
      swap size empty clear data at operator[] front back pop_back erase
      begin end cbegin cend operator== operator!=
    helpers:
      fit(int n): if (n > N) throw std::bad_alloc
      leave(self o): if (unknown) { forget(o); assume(o.size() == size()); }
    members:
      constructor(): same
      constructor(self&& o): constructor(move(o)); leave(o)
      operator=(self&& o): self = move(o); leave(o)
      constructor operator=(self): same
      constructor(count n): fit(n); constructor(n)
      constructor(count n, value v): fit(n); constructor(n, v)
      constructor(list all): fit(all.size()); constructor(all)
      reserve(count n): fit(n)
      resize(count n): fit(n); resize(n)
      resize(count n, value v): fit(n); resize(n, v)
      push_back emplace_back(... parts): fit(size() + 1); emplace_back(parts); return back()
      insert(iterator at, value v): fit(size() + 1); return insert(at, v)
      insert(iterator at, count n, value v): fit(size() + n); return insert(at, n, v)
      emplace(iterator at, ... parts): fit(size() + 1); return emplace(at, parts)
    test:
      include: [boost/container/static_vector.hpp]
      types: ["boost::container::static_vector<@T, 4>"]
      observations: [a.capacity()]
      operations:
        - "{ @C c{@e, @e}; a = c; }"

  # A sorted vector, which is also how its iterators and pointers behave.
  boost::container::flat_map<K, V, Compare, Allocator>:
    like: std::vector<value_type>
    where:
      Compare: std::less
      Allocator: void boost::container::new_allocator
    pointers-lost-on: []
    assumes: the keys in a flat_map or flat_set keep their order
    same: swap size empty clear end cend reserve shrink_to_fit operator== operator!=
    helpers:
      keyAt(int i): self[i].first
      sorted(): assume(search(i, 1, size(), !(keyAt(i - 1) < keyAt(i))) >= size())
      hasKey(int i, any k): return !(keyAt(i) < k) && !(k < keyAt(i))
      place(any k): |
        auto p = search(i, 0, size(), hasKey(i, k));
        assume(search(i, p + 1, size(), hasKey(i, k)) >= size());
        return p;
      lower(any k): sorted(); return search(i, 0, size(), !(keyAt(i) < k))
    members:
      constructor(): same
      constructor operator=(self): same
      begin cbegin(): sorted(); return begin()
      nth(position i): sorted(); return begin() + i
      find(key k): begin() + place(k)
      contains count(key k): place(k) < size()
      lower_bound(key k): begin() + lower(k)
      upper_bound(key k): sorted(); return begin() + search(i, 0, size(), k < keyAt(i))
      at(key k): auto p = place(k); if (p >= size()) throw std::out_of_range; return self[p].second
      erase(key k): auto p = place(k); if (p >= size()) return 0; erase(begin() + p); return 1
      erase(iterator): same
      erase(iterator, iterator): same
      operator[](key k): |
        auto p = place(k);
        if (p < size()) return self[p].second;
        auto x = k;
        auto q = lower(x);
        emplace(begin() + q);
        self[q].first = x;
        return self[q].second;
      insert(value v): |
        auto p = place(v.first);
        if (p < size()) return {begin() + p, false};
        return {insert(begin() + lower(v.first), v), true};
      emplace(key k, any v): |
        auto p = place(k);
        if (p < size()) { forget(k); forget(v); return {begin() + p, false}; }
        return {emplace(begin() + lower(k), k, v), true};
      try_emplace(key k, any v): |
        auto p = place(k);
        if (p < size()) return {begin() + p, false};
        return {emplace(begin() + lower(k), k, v), true};
      insert_or_assign(key k, any v): |
        auto p = place(k);
        if (p < size()) { self[p].second = v; return {begin() + p, false}; }
        return {emplace(begin() + lower(k), k, v), true};
    test:
      include: [boost/container/flat_map.hpp]
      types: ["boost::container::flat_map<@K, int>"]
      observations: ["a.empty() ? -1 : a.begin()->first", "a.empty() ? -1 : a.begin()->second"]
      operations:
        - a[@k] = @v;
        - r = a.insert(std::pair<int, int>(@k, @v)).second;
        - r = a.emplace(@k, @v).first->second;
        - r = a.try_emplace(@k, @v).second;
        - r = a.insert_or_assign(@k, @v).second;
        - r = a.erase(@k);
        - r = a.at(@k);
        - r = a.count(@k) + a.contains(@k);
        - r = a.find(@k) - a.begin();
        - r = a.lower_bound(@k) - a.begin();
        - r = a.upper_bound(@k) - a.begin();

  boost::container::flat_set<K, Compare, Allocator>:
    extends: boost::container::flat_map
    helpers:
      keyAt(int i): self[i]
    members:
      insert(value k): |
        auto p = place(k);
        if (p < size()) return {begin() + p, false};
        return {insert(begin() + lower(k), k), true};
      emplace(value k): |
        auto p = place(k);
        if (p < size()) { forget(k); return {begin() + p, false}; }
        return {insert(begin() + lower(k), k), true};
      emplace: none
    test:
      include: [boost/container/flat_set.hpp]
      types: [boost::container::flat_set<@K>]
      observations: ["a.empty() ? -1 : *a.begin()"]
      operations:
        - r = a.insert(@k).second;
        - r = *a.emplace(@k).first;
        - r = a.erase(@k);
        - r = a.count(@k) + a.contains(@k);
        - r = a.find(@k) - a.begin();
        - r = a.lower_bound(@k) - a.begin();

  boost::container::vec_iterator: std::random_access_iterator<reference>

  boost::circular_buffer<T, Allocator>:
    like: std::deque<T>
    where: {Allocator: std::allocator}
    pointers-lost-on: []
    state: capacity
    holds: size() <= capacity
    same: >
      swap size empty clear at operator[] front back pop_back pop_front
      begin end operator== operator!=
    members:
      constructor(): constructor(); capacity = 0
      constructor(self&& o): constructor(move(o)); o.capacity = 0
      operator=(self&& o): self = move(o); o.clear(); o.capacity = 0
      constructor operator=(self): same
      constructor(count n): constructor(); capacity = n
      constructor(count n, value v): constructor(n, v); capacity = n
      capacity(): capacity
      full(): size() == capacity
      reserve(): capacity - size()
      set_capacity(count n): if (n < size()) erase(begin() + n, end()); capacity = n; invalidate()
      # A full buffer assigns to the element at its other end.
      push_back(value v): |
        if (size() < capacity) push_back(v);
        else if (capacity > 0) { push_back(v); pop_front(); invalidate(); }
      push_front(value v): |
        if (size() < capacity) push_front(v);
        else if (capacity > 0) { push_front(v); pop_back(); invalidate(); }
      erase(iterator at): auto i = at - begin(); erase(at); invalidate(); return begin() + i
      erase_begin(position n): erase(begin(), begin() + n)
      erase_end(position n): erase(end() - n, end())
    test:
      include: [boost/circular_buffer.hpp]
      types: [boost::circular_buffer<@T>]
      start: "@C a(3), b(2);"
      observations: [a.capacity(), a.full(), a.reserve()]
      operations:
        - a.push_back(@e);
        - a.push_front(@e);
        - a.set_capacity(@n);
        - a = @C();
        - a = @C(2, @e);
        - if (!a.empty()) a.erase_begin(1);
        - if (!a.empty()) a.erase_end(1);

  boost::cb_details::iterator: std::random_access_iterator<reference>

  boost::optional<T>:
    like: std::optional<T>
    same: >
      operator= emplace swap has_value conversion operator* operator-> value_or
      operator== operator!= operator< operator<= operator> operator>=
    members:
      constructor reset(): same
      constructor(any): same
      is_initialized: has_value
      get: operator*
      operator!(): return !has_value()
      value(): if (!has_value()) throw unknown; return *self
      get_ptr(): if (!has_value()) return {}; return &*self
    test:
      include: [boost/optional.hpp]
      types: [boost::optional<@T>]
      operations:
        - a = boost::none;
        - r = !a;
        - a = @C(boost::in_place_init, @v);
        - if (b) r = val(b.get()) + 4 * val(*b.operator->());
        - r = (a == b) + 2 * (a != b) + 4 * (a < b) + 8 * (a <= b) + 16 * (a > b) + 32 * (a >= b);
        - r = a.get_ptr() != nullptr;

  boost::none_t: std::nullopt_t
  boost::optional_ns::in_place_init_t: std::in_place_t
