# Abseil.
version: 1
folders: [absl]

classes:
  absl::flat_hash_map<K, V, Hash, Eq, Allocator>:
    like: std::unordered_map<K, V, Hash, Eq>
    where: {Allocator: std::allocator}
    pointers-lost-on: [insert, move]
    assumes: hashing a key has no side effect
    same: >
      constructor operator= swap size empty clear begin end cbegin cend
      find contains count at operator[] equal_range
      insert emplace try_emplace insert_or_assign erase reserve rehash
    test:
      include: [absl/container/flat_hash_map.h]
      types: ["absl::flat_hash_map<@K, @T>"]
      operations:
        - r = std::distance(a.cbegin(), a.cend());

  absl::node_hash_map<K, V, Hash, Eq, Allocator>:
    extends: absl::flat_hash_map
    pointers-lost-on: []
    test:
      include: [absl/container/node_hash_map.h]
      types: ["absl::node_hash_map<@K, @T>"]

  absl::flat_hash_set<K, Hash, Eq, Allocator>:
    extends: absl::flat_hash_map
    like: std::unordered_set<K, Hash, Eq>
    test:
      include: [absl/container/flat_hash_set.h, string]
      types: [absl::flat_hash_set<@K>]
      operations:
        - "{ absl::flat_hash_set<std::string> c; c.insert(std::string(@s)); r = c.count(std::string(@s)); }"
        - "{ int cells[2]; absl::flat_hash_set<int *> c; c.insert(cells); r = c.count(cells + x % 2); }"
        - "{ absl::Hash<int> one, other(one); one = other; }"

  absl::node_hash_set<K, Hash, Eq, Allocator>:
    extends: absl::flat_hash_set
    pointers-lost-on: []
    test:
      include: [absl/container/node_hash_set.h]
      types: [absl::node_hash_set<@K>]
      operations: []

  absl::container_internal::raw_hash_set::iterator: std::forward_iterator<reference>
  absl::container_internal::raw_hash_set::const_iterator: std::forward_iterator<reference>

  # The defaults of Hash and Eq.
  absl::hash_internal::Hash:
    like: std::hash<void>
    same: constructor operator=
  absl::container_internal::StringHash:
    extends: absl::hash_internal::Hash
  absl::container_internal::HashEq::Hash:
    extends: absl::hash_internal::Hash
  absl::container_internal::StringEq: std::equal_to<void>
  absl::container_internal::HashEq::Eq: std::equal_to<void>

  absl::btree_map<K, V, Compare, Allocator>:
    like: std::map<K, V, Compare>
    where: {Allocator: std::allocator}
    pointers-lost-on: [insert, erase]
    same: >
      constructor operator= swap size empty clear
      begin end cbegin cend rbegin rend crbegin crend
      find contains count at operator[] lower_bound upper_bound equal_range
      insert emplace emplace_hint try_emplace insert_or_assign erase
    test:
      include: [absl/container/btree_map.h]
      types: ["absl::btree_map<@K, @T>"]
      operations:
        - r = std::distance(a.cbegin(), a.cend()) + 8 * std::distance(a.crbegin(), a.crend());
        - if (!a.empty()) r = &*a.rbegin() == &*std::prev(a.rend());

  absl::btree_multimap<K, V, Compare, Allocator>:
    extends: absl::btree_map
    like: std::multimap<K, V, Compare>
    test:
      types: ["absl::btree_multimap<@K, @T>"]

  absl::btree_set<K, Compare, Allocator>:
    extends: absl::btree_map
    like: std::set<K, Compare>
    test:
      include: [absl/container/btree_set.h]
      types: [absl::btree_set<@K>]

  absl::btree_multiset<K, Compare, Allocator>:
    extends: absl::btree_set
    like: std::multiset<K, Compare>
    test:
      types: [absl::btree_multiset<@K>]

  absl::container_internal::btree_iterator: std::forward_iterator<reference>

  absl::InlinedVector<T, N, Allocator>:
    like: std::vector<T>
    where: {Allocator: std::allocator}
    pointers-lost-on: [move]
    same: >
      constructor operator= assign swap size empty data at operator[] front back
      begin end cbegin cend rbegin rend crbegin crend operator== operator!=
      push_back emplace_back pop_back insert emplace erase resize reserve shrink_to_fit
    helpers:
      # Elements that lie in the object are moved one by one, and may stay there.
      leave(self o): if (unknown) { forget(o); assume(o.size() == size()); }
    members:
      constructor(self&& o): constructor(move(o)); leave(o)
      operator=(self&& o): self = move(o); leave(o)
      clear(): clear(); shrink_to_fit()
    test:
      include: [absl/container/inlined_vector.h]
      types: ["absl::InlinedVector<@T, 2>"]

  absl::Span<T>:
    like: std::span<T>
    same: >
      constructor operator= size length empty data at operator[] front back
      begin end cbegin cend rbegin rend crbegin crend remove_prefix remove_suffix
    members:
      subspan(int i, int n): if (i > size()) throw std::out_of_range; return subspan(i, min(n, size() - i))
      first(int n): if (n > size()) throw std::out_of_range; return first(n)
      last(int n): if (n > size()) throw std::out_of_range; return last(n)
    test:
      include: [absl/types/span.h]
      types: [absl::Span<const int>]
      start: "int cells[] = {3, 1, 4, 1, 5}; @C a(cells), b(cells, 2);"
      operations:
        - a = b;
        - a = @C(cells);
        - a = a.subspan(@n, @n);
        - a = a.subspan(@n);
        - a = a.first(@n);
        - a = a.last(@n);
        - r = a.at(@n);
        - if (!a.empty()) r = a.length() + 8 * *a.data() + 64 * a.front() + 512 * a.back();
        - r = a.cend() - a.cbegin();
        - if (!a.empty()) r = val(*a.rbegin()) + 4 * val(*a.crbegin()) + 16 * (a.rend() - a.rbegin()) + 64 * (a.crend() - a.crbegin());
        - if (a.size() > 1) { a.remove_prefix(1); a.remove_suffix(1); }

  # Where it is not another name of std::string_view.
  absl::string_view:
    like: std::basic_string_view<char>
    same: >
      constructor operator= size length empty data at operator[] front back begin end
      substr remove_prefix remove_suffix find compare
      operator== operator!= operator< operator<= operator> operator>=
    members:
      constructor(literal): same
      constructor(iterator s): if (s) constructor(s); else constructor()
    test:
      include: [absl/strings/string_view.h]
      types: [absl::string_view]
      operations:
        - "{ const char *p = x ? @s : nullptr; a = @C(p); }"
        - r = (a.end() - a.begin()) + 8 * (a != b) + 16 * (a >= b);
