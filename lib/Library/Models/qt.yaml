# Qt 5 and 6. A member that one version lacks is never called there.
version: 1
folders: [QtCore]

classes:
  QVector<T>:
    like: std::vector<T>
    pointers-lost-on: [insert, erase, detach]
    assumes: no pointer or iterator into a Qt container is written through after the container has been copied
    same: >
      size empty clear swap operator= operator[] front back data erase
      begin end cbegin cend rbegin rend crbegin crend pop_back pop_front
      push_back push_front emplace_back operator== operator!=
    helpers:
      indexFrom(any v, int from): search(i, from, size(), self[i] == v)
    members:
      constructor(): same
      constructor(self): same
      constructor(list): same
      constructor(count): same
      constructor(count, value): same
      constructor(iterator, iterator): same
      isEmpty: empty
      constData: data
      constBegin: cbegin
      constEnd: cend
      removeFirst: pop_front
      removeLast: pop_back
      emplaceBack: emplace_back
      count length(): size()
      count(value v): std::ranges::count(self, v)
      at(index i): self[i]
      first constFirst(): front()
      last constLast(): back()
      value(int i, value other): if (i < 0 || i >= size()) return other; return self[i]
      value(int i): if (i < 0 || i >= size()) return {}; return self[i]
      reserve(int n): if (n > 0) reserve(n)
      squeeze(): shrink_to_fit()
      resize(count): same
      resize(count, value): same
      fill(value v, int n): auto x = v; if (n >= 0) resize(n, x); std::ranges::fill(self, x)
      append operator<< operator+=(value v): push_back(v)
      append operator<< operator+=(self&& o): insert(end(), o.begin(), o.end()); forget(o)
      append operator<< operator+=(self o): insert(end(), o.begin(), o.end())
      prepend(value v): push_front(v)
      insert(position i, value v): insert(begin() + i, v)
      insert(position i, count n, value v): insert(begin() + i, n, v)
      insert(iterator, value): same
      insert(iterator, count, value): same
      replace(index i, value v): self[i] = v
      move(index from, index to): |
        if (from < to) { insert(begin() + to + 1, move(self[from])); erase(begin() + from); }
        else if (to < from) { insert(begin() + to, move(self[from])); erase(begin() + from + 1); }
      swapItemsAt(index i, index j): std::swap(self[i], self[j])
      remove(int i, count n): require(i >= 0 && i + n <= size()); erase(begin() + i, begin() + i + n)
      remove removeAt(index i): erase(begin() + i)
      removeAll(value v): auto x = v; return std::erase(self, x)
      removeOne(value v): auto i = indexFrom(v, 0); if (i >= size()) return false; erase(begin() + i); return true
      takeAt(index i): result = move(self[i]); erase(begin() + i)
      takeFirst() nonempty: result = move(front()); pop_front()
      takeLast() nonempty: result = move(back()); pop_back()
      contains(value v): indexFrom(v, 0) < size()
      contains(literal v): indexFrom(v, 0) < size()
      indexOf(value v, int from): |
        if (from < 0) return unknown;
        auto i = indexFrom(v, from);
        if (i >= size()) return -1;
        return i;
      mid(int i, int n): |
        if (i < 0) return unknown;
        if (i > size()) return {};
        if (n < 0 || n > size() - i) return {begin() + i, end()};
        return {begin() + i, begin() + i + n};
      toList toVector(): return {begin(), end()}
      startsWith(value v): return !empty() && front() == v
      endsWith(value v): return !empty() && back() == v
    test:
      include: [QVector]
      types: [QVector<@T>]
      # The model assumes that no reference is written through after a copy.
      without: [b = a; kept =]
      operations:
        - a.append(@e);
        - a.append(b);
        - a.push_front(@e);
        - if (a.size() > 1) { a.data(); a.pop_front(); a.removeFirst(); }
        - if (!a.isEmpty()) r = val(*a.constData());
        - a.prepend(@e);
        - a << @e << @e;
        - a.fill(@e, @n - 1);
        - a = b.mid(@n, @n - 1);
        - r = a.count();
        - r = a.count(@e);
        - r = a.contains(@e);
        - r = a.indexOf(@e);
        - r = a.startsWith(@e) + 2 * a.endsWith(@e);
        - r = val(a.value(@n - 1, @e));
        - r = a.removeAll(@e);
        - r = a.removeOne(@e);
        - a.insert(a.size() / 2, @e);
        - if (!a.isEmpty()) a.replace(a.size() / 2, @e);
        - if (!a.isEmpty()) a.removeAt(a.size() / 2);
        - if (a.size() > 2) a.remove(1, 2);
        - if (a.size() > 1) a.swapItemsAt(0, 1);
        - if (a.size() > 1) a.move(0, a.size() - 1);
        - if (a.size() > 1) a.move(a.size() - 1, 0);
        - if (!a.isEmpty()) r = val(a.at(0)) + val(a.first()) + val(a.last());
        - if (!a.isEmpty()) r = val(a.takeAt(a.size() / 2));
        - if (!a.isEmpty()) r = val(a.takeFirst());
        - if (!a.isEmpty()) r = val(a.takeLast());

  # In Qt 6, QVector is another name of this class.
  QList<T>:
    extends: QVector
    members:
      # Qt 5, whose sizes have 32 bits, tolerates an index out of range here.
      removeAt(int i): if (i >= 0 && i < size()) erase(begin() + i); else require(size_bits == 32)
      insert(int i, value v): |
        require(size_bits == 32 || (i >= 0 && i <= size()));
        return insert(begin() + min(max(i, 0), size()), v);
      takeAt(int i): |
        if (i < 0 || i >= size()) { require(size_bits == 32); return {}; }
        result = move(self[i]);
        erase(begin() + i);
    test:
      include: [QList]
      types: [QList<@T>]

  QList<T>::iterator: std::random_access_iterator<T>
  QList<T>::const_iterator: std::random_access_iterator<const T>

  QStringList:
    like: base
    members:
      constructor(value v): constructor(1, v)

  QStack:
    like: base
    members:
      push(value v): push_back(v)
      pop() nonempty: result = move(back()); pop_back()
      top(): back()
    test:
      include: [QStack]
      types: [QStack<@T>]
      without: [b = a; kept =]
      operations:
        - a.push(@e);
        - if (!a.isEmpty()) r = val(a.top());
        - if (!a.isEmpty()) r = val(a.pop());

  QQueue:
    like: base
    members:
      enqueue(value v): push_back(v)
      dequeue() nonempty: result = move(front()); pop_front()
      head(): front()
    test:
      include: [QQueue]
      types: [QQueue<@T>]
      without: [b = a; kept =]
      operations:
        - a.enqueue(@e);
        - if (!a.isEmpty()) r = val(a.head());
        - if (!a.isEmpty()) r = val(a.dequeue());

  QHash<K, V>:
    like: std::unordered_map<K, V>
    pointers-lost-on: [insert, erase, detach]
    assumes: no QHash or QMap holds a key twice, as Qt 5 allows, and hashing a key has no side effect
    same: size empty clear swap begin end cbegin cend reserve operator== operator!=
    members:
      constructor(): same
      constructor operator=(self): same
      # Of equal keys the last one counts.
      constructor(list all): constructor(all); if (size() < all.size()) forget(self)
      keys values(): result = unknown; assume(result.size() == size())
      isEmpty: empty
      constBegin: cbegin
      constEnd: cend
      count(): size()
      count contains find(key): same
      constFind(key k): find(k)
      erase(iterator): same
      value(key k, mapped other): if (!contains(k)) return other; return at(k)
      value operator[](key k) const: if (!contains(k)) return {}; return at(k)
      operator[](key): same
      insert(key k, mapped v): auto x = v; return insert_or_assign(k, x)
      remove(key k): result = count(k); erase(k)
      take(key k): if (!contains(k)) return {}; result = move(at(k)); erase(k)
    test:
      include: [QHash]
      types: ["QHash<@K, @T>"]
      operations:
        - a.insert(@k, @e);
        - r = a.remove(@k);
        - r = val(a.take(@k));
        - r = val(a.value(@k));
        - r = val(a.value(@k, @e));
        - r = val(std::as_const(a)[@k]);
        - r = a.count() + a.count(@k);
        - r = std::distance(a.constBegin(), a.constEnd()) + 8 * std::distance(a.cbegin(), a.cend()) + 64 * (a != b);
        - r = a.keys().size() + a.values().size();
        - if (auto i = a.find(@k); i != a.end()) r = i.key() + val(i.value()) + val(*i);

  QMap<K, V>:
    extends: QHash
    like: std::map<K, V>
    pointers-lost-on: [detach]
    members:
      lowerBound: lower_bound
      upperBound: upper_bound
      firstKey() nonempty: key(begin())
      lastKey() nonempty: key(end() - 1)
      first() nonempty: return *begin()
      last() nonempty: return *(end() - 1)
    test:
      include: [QMap]
      types: ["QMap<@K, @T>"]
      operations:
        - a.insert(@k, @e);
        - r = a.remove(@k);
        - r = val(a.take(@k));
        - r = val(a.value(@k, @e));
        - if (auto i = a.lowerBound(@k); i != a.end()) r = i.key() + val(i.value());
        - if (!a.isEmpty()) r = 10 * a.firstKey() + a.lastKey();
        - if (!a.isEmpty()) r = 10 * val(a.first()) + val(a.last());

  QHash<K, V>::iterator:
    like: std::mapped_iterator<K, V>
    same: all
    members:
      key(): key(self)
      value(): return *self
  QHash<K, V>::const_iterator:
    extends: QHash::iterator
    like: std::mapped_iterator<K, const V>
  QMap<K, V>::iterator:
    extends: QHash::iterator
  QMap<K, V>::const_iterator:
    extends: QHash::const_iterator

  QSet<T>:
    like: std::unordered_set<T>
    pointers-lost-on: [insert, erase, detach]
    assumes: hashing a key has no side effect
    same: size empty clear swap begin end cbegin cend reserve operator== operator!=
    members:
      values toList(): result = unknown; assume(result.size() == size())
      constructor(): same
      constructor(list): same
      constructor(iterator, iterator): same
      constructor operator=(self): same
      isEmpty: empty
      constBegin: cbegin
      constEnd: cend
      count(): size()
      contains find(value): same
      constFind(value v): find(v)
      erase(iterator): same
      insert operator<< operator+= operator|=(value v): insert(v)
      remove(value v): result = contains(v); erase(v)
      operator-=(value v): erase(v); return
    test:
      include: [QSet]
      types: [QSet<@K>]
      operations:
        - r = *a.insert(@k);
        - a << @k << @k;
        - r = a.remove(@k);
        - a -= @k;
        - r = std::distance(a.constBegin(), a.constEnd()) + 8 * std::distance(a.cbegin(), a.cend()) + 64 * (a != b);

  QSet<T>::iterator: std::forward_iterator<const T>
  QSet<T>::const_iterator: std::forward_iterator<const T>

  QLatin1Char:
    like: std::tuple<char>
    members:
      constructor(int): same
      toLatin1(): self.first

  QChar:
    like: std::tuple<char16_t>
    members:
      constructor(): same
      constructor operator=(self): same
      operator== operator!= operator< operator<= operator> operator>=(self): same
      # A char is Latin-1, whether or not it is signed.
      constructor(int c): if (c >= 0) constructor(c); else forget(self)
      constructor(wrapper c): if (c.first >= 0) constructor(c.first); else forget(self)
      unicode(): self.first

  QString:
    like: std::basic_string<char16_t>
    pointers-lost-on: [insert, erase, detach]
    same: size clear swap
    members:
      constructor(): same
      constructor(self&& o): constructor(move(o)); o.clear()
      operator=(self&& o): swap(o)
      constructor operator= append operator+= operator+(self): same
      constructor operator= append operator+= operator+(literal): same
      operator== operator!= operator< operator<= operator> operator>=(self): same
      operator== operator!=(literal): same
      constructor(wrapper c): constructor(1, c.first)
      constructor(int n, wrapper c): constructor(max(n, 0), c.first)
      isEmpty: empty
      length count(): size()
      at operator[](index i) const: self[i]
      front back() const: same
      reserve(int n): if (n > 0) reserve(n)
      append push_back operator+=(wrapper c): push_back(c.first)
      push_back(self s): append(s)
      prepend push_front(self s): insert(0, s); return
      prepend push_front(wrapper c): insert(0, 1, c.first); return
      # The new characters are not initialized.
      resize(int n): if (n > size()) forget(self); resize(max(n, 0))
      remove(int i, int n): if (i < 0) forget(self); else if (n > 0 && i < size()) { erase(i, n); }
      trimmed simplified() const: result = unknown; assume(result.size() <= size())
      truncate(int n): if (n < size()) erase(max(n, 0))
      chop(int n): if (n > 0) erase(max(size() - n, 0))
      left(int n): if (n >= size()) return self; if (n < 0) return unknown; return substr(0, n)
      right(int n): if (n >= size()) return self; if (n < 0) return unknown; return substr(size() - n)
      mid(int i, int n): |
        if (i < 0) return unknown;
        if (i > size()) return {};
        if (n < 0) return substr(i);
        return substr(i, n);
      contains(wrapper c): contains(c.first)
      startsWith(wrapper c): starts_with(c.first)
      endsWith(wrapper c): ends_with(c.first)
    test:
      include: [QString, QStringList]
      types: [QString]
      without: [b = a; kept =]
      observations: ["a.isEmpty() ? -1 : a.at(0).unicode()"]
      operations:
        - a += QChar('a' + @v);
        - a.prepend(QLatin1Char('z'));
        - a.prepend(b);
        - a.append(b).append(@s).append(QChar('k'));
        - a += "ab"; a = a + "b"; a.push_front(QChar('z'));
        - "{ QString c; r = c.size(); a = QString(QChar('k')); }"
        - r = (a != b) + 2 * (a <= b) + 4 * (a > b) + 8 * (a >= b) + 16 * (a != "ab");
        - if (!a.isEmpty()) r = std::as_const(a).front().unicode() + 256 * std::as_const(a).back().unicode();
        - "{ QChar c, d('a' + @v); r = (c == d) + 2 * (c != d) + 4 * (c < d) + 8 * (c <= d) + 16 * (c > d) + 32 * (c >= d); }"
        - r = QLatin1Char('a' + x).toLatin1();
        - "{ QStringList all(a); r = all.size() + 2 * all.contains(\"ab\"); }"
        - "{ QList<QString> all{a}; r = all.contains(\"ab\"); }"
        - a = QString(@n, QChar('k'));
        - a.truncate(@n - 1);
        - a.remove(@n, @n - 1);
        - a.chop(@n - 1);
        - a = a.left(@n);
        - a = a.right(@n);
        - a = a.mid(@n, @n - 1);
        - r = a.contains(QChar('a')) + 2 * a.startsWith(QChar('z')) + 4 * a.endsWith(QChar('k'));

  QByteArray:
    extends: QString
    like: std::basic_string<char>
    same: data begin end cbegin cend
    members:
      constructor(int n, value c): constructor(max(n, 0), c)
      constructor(literal): same
      constructor(iterator p, int n): if (n < 0 || !p) { constructor(); forget(self); } else constructor(p, n)
      append(iterator p, int n): if (n < 0 || !p) forget(self); else { append(p, n); }
      constData: c_str
      append push_back operator+=(value c): push_back(c)
      prepend push_front(value c): insert(0, 1, c); return
      contains(value): same
      startsWith(value c): starts_with(c)
      endsWith(value c): ends_with(c)
    test:
      include: [QByteArray]
      types: [QByteArray]
      observations: ["a.isEmpty() ? -1 : a.at(0)"]
      operations:
        - a += char('a' + @v);
        - a.prepend('z');
        - r = a.cend() - a.cbegin();
        - a = QByteArray(@n, 'k');
        - a.truncate(@n);
        - a.remove(@n, @n - 1);
        - a.append("xyz", @n);
        - a.chop(@n - 1);
        - a = a.left(@n);
        - a = a.right(@n);
        - a = a.mid(@n, @n - 1);
        - r = a.contains('a') + 2 * a.startsWith('z') + 4 * a.endsWith('k');

  # Values that own all that they point to, and have no state that invar follows.
  QDateTime:
    like: std::monostate
    members:
      constructor(): same
      constructor operator=(self): same
  QUrl:
    extends: QDateTime
  QJsonValue:
    extends: QDateTime
  QMetaObject::Connection:
    extends: QDateTime
  QMutexLocker:
    extends: QDateTime
  QVariant:
    extends: QDateTime
    assumes: copying or destroying what a QVariant holds has no side effect

functions:
  QObject::connect: opaque
  QObject::disconnect: opaque
  QTimer::singleShot: opaque
  QMetaObject::tr: reads
  QCoreApplication::translate: reads
  QObject::objectName: reads
  QObject::sender: reads
  QObject::thread: reads

macros:
  Q_SIGNALS: calls-out
  Q_SIGNAL: calls-out

test:
  include: [QCoreApplication, QDateTime, QJsonValue, QMutex, QObject, QTimer, QUrl, QVariant]
  start: >
    int n = @v; QObject object;
    struct Receiver : QObject { bool called() const { return sender(); } } receiver;
  observations: [n]
  operations:
    - "{ QMetaObject::Connection c = QObject::connect(&object, &QObject::destroyed, [] {}), d; d = c; QObject::disconnect(d); }"
    - QTimer::singleShot(1000, &object, [] {});
    - r = QObject::tr("a").size() + QCoreApplication::translate("a", "bc", nullptr, n).size();
    - r = object.objectName().size() + 2 * !object.thread() + 4 * receiver.called();
    - "{ QDateTime a, b(a); a = b; QUrl c, d(c); QJsonValue e, f(e); QVariant g(n), h(g); g = h; }"
    - "{ QMutex mutex; QMutexLocker held(&mutex); ++n; }"
