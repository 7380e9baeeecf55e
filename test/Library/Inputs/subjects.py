"""The operations that random_operations.py draws from.

In a line, @v is a small value, @n a small count, @c a letter, @s a string literal and @k a key.
Each operation guards its own precondition. An observation that starts with '~' is one that the
models need not determine: the standard leaves it open, or they approximate it.
"""
from dataclasses import dataclass


@dataclass(frozen=True)
class Subject:
    setup: str
    operations: list[str]
    observations: list[str]
    key: str = "@v"


def lines(text: str) -> list[str]:
    return [line.strip() for line in text.strip().splitlines()]


SEQUENCE = lines("""
    a.push_back(@v);
    a.emplace_back(@v);
    b.push_back(@v);
    if (!a.empty()) a.pop_back();
    if (!a.empty()) a.push_back(a.front());
    if (!a.empty()) a.back() = @v;
    a.insert(a.begin(), @v);
    a.insert(a.end(), @v);
    if (!a.empty()) a.insert(std::next(a.begin()), a.back());
    if (!a.empty()) a.erase(a.begin());
    if (!a.empty()) a.erase(std::prev(a.end()));
    if (a.size() > 1) *a.erase(a.begin()) = @v;
    if (a.size() > 1) a.erase(std::next(a.begin()), a.end());
    a.clear();
    a.swap(b);
    std::swap(a, b);
    a = b;
    a = std::move(b); b.clear();
    { auto c = a; c.push_back(@v); b = std::move(c); }
""")
BULK = lines("""
    a.resize(@n);
    a.resize(@n, @v);
    a.assign(@n, @v);
    a = {@v, @v, @v};
    a.insert(a.begin(), b.begin(), b.end());
    a.insert(a.end(), @n, @v);
    if (a.size() > 1) a[1] = @v;
""")
FRONT = lines("""
    a.push_front(@v);
    if (!a.empty()) a.pop_front();
    if (!a.empty()) { int &last = a.back(); a.push_front(@v); last = @v; }
""")
SEQUENCE_OBSERVATIONS = lines("""
    a.size()
    b.size()
    a.empty() ? -1 : a.front()
    a.empty() ? -1 : a.back()
    a.empty() ? -1 : *a.rbegin()
    a.size() < 2 ? -1 : *std::next(a.begin())
    std::distance(a.begin(), a.end())
    std::distance(a.begin(), std::find(a.begin(), a.end(), @v))
    std::ranges::all_of(a, [](int e) { return e > 1; })
    a == b
""")
ALGORITHMS = lines("""
    a.push_back(@v);
    std::reverse(a.begin(), a.end());
    if (!a.empty()) std::rotate(a.begin(), a.begin() + 1, a.end());
    std::fill(a.begin(), a.end(), @v);
    std::iota(a.begin(), a.end(), @v);
    if (a.size() >= b.size()) std::copy(b.begin(), b.end(), a.begin());
    if (a.size() >= b.size()) std::copy_backward(b.begin(), b.end(), a.end());
    std::copy(b.begin(), b.end(), std::back_inserter(a));
    if (a.size() > 1) std::iter_swap(a.begin(), a.end() - 1);
""")
ALGORITHM_OBSERVATIONS = lines("""
    a.empty() ? -1 : a.front()
    a.empty() ? -1 : a.back()
    std::is_sorted(a.begin(), a.end())
    std::ranges::any_of(a, [](int e) { return e == 2; })
    std::find_if(a.rbegin(), a.rend(), [](int e) { return e < 2; }) - a.rbegin()
    std::adjacent_find(a.begin(), a.end()) - a.begin()
    std::ranges::equal(a, b)
    ~std::max_element(a.begin(), a.end()) - a.begin()
    ~a.empty() ? -1 : std::ranges::min(a)
    ~std::count(a.begin(), a.end(), @v)
    ~std::accumulate(a.begin(), a.end(), @v)
""")
REORDERING = lines("""
    a.push_back(@v);
    std::sort(a.begin(), a.end());
    std::ranges::sort(a, std::greater<>());
    std::ranges::sort(a); a.insert(std::lower_bound(a.begin(), a.end(), 2), 2);
    std::erase(a, @v);
    std::erase_if(a, [](int e) { return e % 2 == 0; });
    a.erase(std::remove(a.begin(), a.end(), @v), a.end());
    a.erase(std::unique(a.begin(), a.end()), a.end());
    std::transform(a.begin(), a.end(), a.begin(), [](int e) { return e + 1; });
    std::replace(a.begin(), a.end(), @v, @v);
    std::make_heap(a.begin(), a.end());
    if (!a.empty()) { std::make_heap(a.begin(), a.end()); std::pop_heap(a.begin(), a.end()); }
""")
TABLE = lines("""
    a.erase(@k);
    if (auto it = a.find(@k); it != a.end()) a.erase(it);
    a.swap(b);
    b = a;
    a = std::move(b); b.clear();
""")
MAP = TABLE + lines("""
    a[@k] = @v;
    a[@k] += @v;
    a[@k];
    a.emplace(@k, @v);
    a.insert({@k, @v});
    a.try_emplace(@k, @v).first->second++;
    a.insert_or_assign(@k, @v);
    { int &kept = a[@k]; a[@k] = @v; kept = @v; }
""")
SET = TABLE + lines("""
    a.insert(@k);
    a.insert(@k);
    a.emplace(@k);
    b.insert(@k);
""")
TABLE_OBSERVATIONS = ["a.size()", "b.size()", "a.count(@k)", "a.contains(@k)", "a.find(@k) == a.end()"]
MAP_OBSERVATIONS = TABLE_OBSERVATIONS + ["a[@k]", "a.empty() || a.at(a.begin()->first) == a.begin()->second"]
ORDERED_SET_OBSERVATIONS = TABLE_OBSERVATIONS + lines("""
    a.empty() ? -1 : *a.begin()
    a.empty() ? -1 : *a.rbegin()
    std::distance(a.begin(), a.lower_bound(@k))
    std::distance(a.begin(), a.upper_bound(@k))
""")

SUBJECTS = {
    "vector": Subject("std::vector<int> a{@v, @v}, b;",
                      SEQUENCE + BULK + ["a.reserve(@n);", "a.shrink_to_fit();",
                                         "if (!a.empty()) { int *p = a.data(); a.swap(b); *p = @v; a.swap(b); }"],
                      SEQUENCE_OBSERVATIONS + ["~a.capacity()"]),
    "deque": Subject("std::deque<int> a{@v, @v}, b;", SEQUENCE + BULK + FRONT, SEQUENCE_OBSERVATIONS),
    "list": Subject("std::list<int> a, b; a.push_back(@v); a.push_back(@v);", SEQUENCE + FRONT + lines("""
        if (!a.empty()) a.splice(a.begin(), a, std::prev(a.end()));
        if (!a.empty()) a.splice(a.end(), a, a.begin());
        if (!a.empty()) { auto it = a.begin(); a.push_front(@v); *it = @v; }
        if (a.size() > 1) { auto it = std::prev(a.end()); a.pop_front(); a.erase(it); }
    """), SEQUENCE_OBSERVATIONS[:-3] + ["~" + each for each in SEQUENCE_OBSERVATIONS[-3:]]),
    "algorithms": Subject("std::vector<int> a{@v, @v, @v}, b{@v, @v};", ALGORITHMS, ALGORITHM_OBSERVATIONS),
    "reordering": Subject("std::vector<int> a{@v, @v, @v};", REORDERING,
                          ["~a.size()", "~a.empty() ? -1 : a.front()", "~a.empty() ? -1 : a.back()"]),
    "string": Subject("std::string a = @s, b;", lines("""
        a += @c;
        a += @s;
        a.append(b);
        a.push_back(@c);
        b = a;
        a = @s;
        a = b + a;
        a.insert(0, @s);
        if (!a.empty()) a.erase(0, @n);
        if (!a.empty()) a.pop_back();
        if (!a.empty()) a[0] = @c;
        if (!a.empty()) a = a.substr(1, @n);
        if (!a.empty()) a.replace(0, 1, @s);
        a.resize(@n, @c);
        a.clear();
        a.swap(b);
        { std::string_view v = a; if (!v.empty()) v.remove_prefix(1); b = std::string(v); }
    """), lines("""
        a.size()
        a.empty() ? -1 : a.back()
        a.c_str()[a.size()]
        a == @s
        a.find(@c)
        a.rfind(@c)
        a.starts_with(@s)
        a.ends_with(@c)
        a.compare(0, @n, @s) == 0
        ~a.compare(b) < 0
        ~a.find(@s)
        ~a.find_first_not_of(@s)
        ~a == b
        ~a < b
    """)),
    "map": Subject("std::map<int, int> a, b;", MAP, MAP_OBSERVATIONS + lines("""
        a.empty() ? -1 : a.begin()->first
        a.empty() ? -1 : std::prev(a.end())->second
    """)),
    "string_map": Subject("std::map<std::string, int> a, b;", MAP,
                          MAP_OBSERVATIONS + ["a.empty() ? -1 : a.begin()->second"], key="@s"),
    "unordered_map": Subject("std::unordered_map<int, int> a, b;", MAP,
                             MAP_OBSERVATIONS + ["~a.empty() ? -1 : a.begin()->first"]),
    "set": Subject("std::set<int> a, b;", SET + ["if (!a.empty()) a.erase(a.begin());"], ORDERED_SET_OBSERVATIONS),
    "descending_set": Subject("std::set<int, std::greater<int>> a, b;", SET, ORDERED_SET_OBSERVATIONS),
    "pair_set": Subject("std::set<std::pair<int, int>> a, b;", SET, TABLE_OBSERVATIONS, key="std::make_pair(@n, 1)"),
    "multiset": Subject("std::multiset<int> a, b;", SET, ["~" + each for each in ORDERED_SET_OBSERVATIONS]),
    "adaptors": Subject("std::stack<int> a; std::queue<int> b; std::priority_queue<int> c;", lines("""
        a.push(@v); b.push(@v); c.push(@v);
        a.emplace(@v); b.emplace(@v); c.emplace(@v);
        if (!a.empty()) { a.pop(); b.pop(); c.pop(); }
    """), ["a.size()", "a.empty() ? -1 : a.top()", "b.empty() ? -1 : b.front()", "~c.empty() ? -1 : c.top()"]),
    "array": Subject("std::array<int, 4> a{@v, @v}, b{}; std::span<int> s = a; std::vector<bool> f(3);", lines("""
        a.fill(@v);
        a.swap(b);
        b = a;
        a[@n] = @v;
        std::get<1>(a) = @v;
        if (!s.empty()) s = s.subspan(1);
        if (!s.empty()) s.front() = @v;
        s = std::span<int>(b).first(@n);
        std::memcpy(a.data(), b.data() + 1, 2 * sizeof(int));
        std::memmove(a.data() + 1, a.data(), 3 * sizeof(int));
        std::memset(b.data(), @v, sizeof(int));
        f[1] = @v > 1;
        f[0] = f[1];
        f.push_back(true);
    """), ["a[@n]", "b.at(@n)", "s.size()", "s.empty() ? -1 : s.back()", "a == b", "f[0] + f.back()"]),
    "optional": Subject("std::optional<int> a, b = @v; std::pair<int, long> p{@v, @v}, q;", lines("""
        a = @v;
        a.reset();
        a = std::nullopt;
        a = {};
        a.emplace(@v);
        a = b;
        b = std::move(a);
        a.swap(b);
        if (a) *a += 1;
        b = std::exchange(a, @v);
        q = std::make_pair(@v, @v);
        std::swap(p, q);
        std::tie(p.first, q.second) = std::make_tuple(@v, @v);
        { auto [first, second] = p; a = first + int(second); }
    """), ["a.has_value()", "b.value_or(-1)", "a == b", "a < b", "a >= @v", "a != std::nullopt", "p < q", "p == q",
           "p.first + q.second"]),
    "variant": Subject("std::variant<int, long, std::monostate> a, b = long(@v);", lines("""
        a = @v;
        a = long(@v);
        a = std::monostate();
        a.emplace<1>(@v);
        b.emplace<int>(@v);
        a = b;
        b = std::move(a);
        a.swap(b);
        if (int *p = std::get_if<int>(&a)) *p += @v;
        try { std::get<long>(a) = @v; } catch (const std::bad_variant_access &) { b = @v; }
    """), ["a.index()", "std::holds_alternative<long>(b)", "a.index() == 0 ? std::get<0>(a) : -1",
           "b.index() == 1 ? std::get<long>(b) : -1", "a == b", "a != b",
           "std::visit([](auto e) { return int(sizeof e); }, a)"]),
    "bitset": Subject("std::bitset<3> a(@v), b;", lines("""
        a.set();
        a.flip();
        a.reset(1);
        b.set(2, @v > 1);
        a[0] = b[2];
        a[1].flip();
        a &= b;
        b |= a;
        a = a ^ ~b;
        a <<= @n;
        b = a >> @n;
        try { a.flip(@v); } catch (const std::out_of_range &) { b.flip(); }
    """), ["a.to_ulong()", "b.to_ullong()", "a.test(1)", "a.all()", "a.any()", "b.none()", "a == b", "~a.count()"]),
    "pointers": Subject("std::unique_ptr<int> a, b = std::make_unique<int>(@v); std::shared_ptr<int> s, t;", lines("""
        a = std::make_unique<int>(@v);
        a.reset();
        a.reset(new int(@v));
        a = std::move(b);
        a.swap(b);
        b.reset(a.release());
        if (a) *a = @v;
        s = std::make_shared<int>(@v);
        s = std::move(b);
        t = s;
        t = nullptr;
        if (t) *t = @v;
    """), ["a ? *a : -1", "b ? *b : -1", "s ? *s : -1", "a == b", "s == t", "a != nullptr", "~s.use_count()"]),
    "numbers": Subject("unsigned a = @v; int b = @v; std::chrono::milliseconds t{@v}; std::atomic<int> n{@v};",
                       lines("""
        a = a * 37 + @v;
        a = std::rotl(a, @v);
        a = std::rotr(a, @n);
        a = std::bit_floor(a);
        a = std::bit_ceil(a % 1000);
        b = std::abs(b - 3);
        b = std::clamp(b, 1, 2);
        b = std::max({b, @v, @v});
        b = std::min(b, @v);
        b = std::midpoint(b, -@v);
        t += std::chrono::seconds(@v);
        t = t / 2 - std::chrono::milliseconds(b);
        b = n.fetch_add(@v);
        b = --n;
        n.compare_exchange_strong(b, @v);
    """), lines("""
        a
        b
        n.load()
        std::popcount(a)
        std::countl_zero(a)
        std::countr_one(a)
        std::bit_width(a)
        std::has_single_bit(a)
        std::cmp_less(b, a)
        std::chrono::duration_cast<std::chrono::seconds>(t).count()
        t < std::chrono::seconds(2)
    """)),
}
