# LLVM's containers and views.
version: 1
folders: [llvm/ADT]

classes:
  llvm::SmallVectorImpl<T>:
    like: std::vector<T>
    pointers-lost-on: [move]
    same: >
      operator= assign swap size empty clear data operator[] front back
      begin end rbegin rend operator== operator!=
      push_back emplace_back pop_back insert erase resize reserve
    members:
      constructor(): same
      constructor(self): same
      constructor(list): same
      constructor(count): same
      constructor(any, any): same
      constructor(any range): constructor(range.begin(), range.end())
      append(self o): insert(end(), o.begin(), o.end())
      append(list all): insert(end(), all)
      append(any a, any b): insert(end(), a, b)
      pop_back_val() nonempty: result = move(back()); pop_back()
      pop_back_n(position n): erase(end() - n, end())
      truncate(position n): erase(begin() + n, end())

  llvm::SmallVector:
    like: base
    test:
      include: [llvm/ADT/ArrayRef.h, llvm/ADT/SmallVector.h]
      types: ["llvm::SmallVector<@T, 2>"]
      operations:
        - a.append(b);
        - a.append({@e, @e});
        - "{ @C c{@e, @e}; a = c; }"
        - "{ @C c((llvm::ArrayRef<@T>(b))); a = c; }"
        - a.append(@n, @e);
        - a.append(b.begin(), b.end());
        - a.truncate(a.size() / 2);
        - a.pop_back_n(a.size() / 2);
        - if (!a.empty()) r = val(a.pop_back_val());

  # Keys of the user's have an equality of their own in DenseMapInfo.
  llvm::DenseMap<K, V, Info>:
    like: std::unordered_map<K, V>
    where: {K: plain, Info: llvm::DenseMapInfo}
    pointers-lost-on: [insert]
    assumes: no key of a DenseMap or DenseSet is the empty key or the tombstone
    same: >
      constructor operator= swap size empty clear begin end reserve
      find contains count operator[] insert try_emplace insert_or_assign
    members:
      shrink_and_clear: clear
      at(key k): require(contains(k)); return at(k)
      lookup(key k): if (!contains(k)) return {}; return at(k)
      lookup_or(key k, mapped other): if (!contains(k)) return other; return at(k)
      erase(key k): result = contains(k); erase(k)
      erase(iterator): same
    test:
      include: [llvm/ADT/DenseMap.h]
      types: ["llvm::DenseMap<@K, @T>"]
      operations:
        - r = val(a.lookup(@k));
        - if (a.count(1)) r = val(a.at(1));
        - if (auto i = a.find(@k); i != a.end()) r = i->getFirst() + 4 * val(i->getSecond());
        - r = a.erase(@k);

  llvm::SmallDenseMap<K, V, N, Info>:
    extends: llvm::DenseMap
    pointers-lost-on: [insert, move]
    test:
      types: ["llvm::SmallDenseMap<@K, @T, 2>"]

  llvm::DenseSet<K, Info>:
    extends: llvm::DenseMap
    like: std::unordered_set<K>
    members:
      contains count find(value): same
      erase(value k): result = contains(k); erase(k)
    test:
      include: [llvm/ADT/DenseSet.h]
      types: [llvm::DenseSet<@K>]
      operations:
        - r = a.erase(@k);

  llvm::SmallDenseSet<K, N, Info>:
    extends: llvm::DenseSet
    pointers-lost-on: [insert, move]
    test:
      types: ["llvm::SmallDenseSet<@K, 2>"]

  llvm::DenseMapIterator: std::forward_iterator<reference>
  llvm::detail::DenseSetImpl::DenseSetIterator: std::forward_iterator<reference>
  llvm::detail::DenseMapPair:
    like: base
    same: all
    members:
      getFirst(): self.first
      getSecond(): self.second

  llvm::ArrayRef<T>:
    like: std::span<const T>
    same: >
      constructor operator= size empty data operator[] front back begin end rbegin rend
      operator== operator!=
    members:
      constructor(value v): constructor(&v, 1)
      equals(self o): self == o
      slice(position i, count n): require(i + n <= size()); return subspan(i, n)
      slice drop_front(position n): subspan(n)
      drop_back(position n): first(size() - n)
      take_front(count n): first(min(n, size()))
      take_back(count n): last(min(n, size()))
    test:
      include: [llvm/ADT/ArrayRef.h]
      types: [llvm::ArrayRef<int>]
      start: "int cells[] = {3, 1, 4, 1, 5}; @C a(cells), b(cells, 2);"
      operations:
        - a = b;
        - a = @C(cells);
        - a = @C(cells[2]);
        - a = a.take_front(@n);
        - a = a.take_back(@n);
        - if (!a.empty()) a = a.drop_front();
        - if (!a.empty()) a = a.drop_back();
        - if (a.size() > 2) a = a.slice(1, 2);
        - r = (a == b) + 2 * (a != b);
        - if (!a.empty()) r = *a.data() + 8 * *a.rbegin() + 64 * (a.rend() - a.rbegin());

  llvm::MutableArrayRef<T>:
    extends: llvm::ArrayRef
    like: std::span<T>
    test:
      types: [llvm::MutableArrayRef<int>]

  llvm::StringRef:
    like: std::basic_string_view<char>
    same: >
      constructor operator= size empty data operator[] front back begin end
      starts_with ends_with contains find compare
      operator== operator!= operator< operator<= operator> operator>=
    members:
      constructor(literal): same
      constructor(iterator s): if (s) constructor(s); else constructor()
      str conversion(): return {self}
      substr(count i, count n): substr(min(i, size()), n)
      slice(count i, count j): auto from = min(i, size()); return substr(from, max(j - from, 0))
      drop_front(position n): substr(n)
      drop_back(position n): substr(0, size() - n)
      take_front(count n): substr(0, n)
      take_back(count n): substr(max(size() - n, 0))
      consume_front(self s): if (!starts_with(s)) return false; remove_prefix(s.size()); return true
      consume_back(self s): if (!ends_with(s)) return false; remove_suffix(s.size()); return true
    test:
      include: [llvm/ADT/StringRef.h]
      types: [llvm::StringRef]
      operations:
        - a = @s;
        - a = a.substr(@n, @n);
        - a = a.slice(@n, @n);
        - a = a.take_front(@n);
        - a = a.take_back(@n);
        - if (!a.empty()) a = a.drop_front();
        - if (!a.empty()) a = a.drop_back();
        - r = a.consume_front(@s);
        - r = a.consume_back(@s);
        - r = a.str().size() + 8 * std::string_view(a).size();
        - "{ const char *p = x ? @s : nullptr; a = @C(p); }"
        - r = (a.end() - a.begin()) + 8 * a.contains(b) + 16 * (a != b) + 32 * (a >= b);
