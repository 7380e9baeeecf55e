// The functions of a program's namespace 'repro'.

#include "Helpers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace invar::repro {
namespace {

struct Helper {
  /// Each is a list of words. Needs names only earlier helpers.
  llvm::StringRef Names, Needs, Headers;
  llvm::StringRef Definition, Replacement;
};

// clang-format off
constexpr Helper AllHelpers[] = {
{"watch_for_crashes", "", "csignal cstdio cstdlib type_traits unistd.h utility", R"(
[[noreturn]] void shown(const char *how) {
  std::printf("'%s' %s\n", clause, how);
  std::fflush(stdout);
  std::_Exit(1);
}

[[noreturn]] void not_shown(const char *why) {
  std::printf("the fault did not show: %s\n", why);
  std::fflush(stdout);
  std::_Exit(0);
}

// What a crash would mean, while it would be the fault.
const char *crash_means = nullptr;

void watch_for_crashes() {
  for (int crash : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP})
    std::signal(crash, [](int) { crash_means ? shown(crash_means) : not_shown("it crashed"); });
  std::signal(SIGALRM, [](int) { not_shown("it ran for a minute"); });
  std::atexit([] { not_shown("it called exit"); });
  alarm(60);
}
)"},

{"expect", "", "", R"(
bool started_false = false;

template <class Condition> void expect(Condition holds, const char *how) {
  if (crash_means) return; // The clause itself has made this call.
  crash_means = "held before, and is undefined now";
  if (!holds()) shown(started_false ? "was false before the call, as the rule allows, and is false still" : how);
  crash_means = nullptr;
}
)"},

{"start", "", "new", R"(
// Makes an empty object in zeroed memory. The file's own classes have their
// own versions below, which run none of their constructors.
template <class T> void start(T &place) {
  if constexpr (std::is_array_v<T>)
    for (auto &element : place) repro::start(element);
  else if constexpr (std::is_const_v<T>)
    repro::start(const_cast<std::remove_const_t<T> &>(place));
  else if constexpr (requires { ::new T(); })
    ::new ((void *)&place) T();
}
)"},

{"storage", "", "cstring new", R"(
template <class T> T *storage(std::size_t count = 1) {
  return (T *)std::memset(::operator new(count * sizeof(T)), 0, count * sizeof(T));
}
)"},

{"blank", "start storage", "", R"(
template <class T> std::remove_cvref_t<T> &blank(std::size_t count = 1) {
  auto *first = storage<std::remove_cvref_t<T>>(count);
  while (count--) repro::start(first[count]);
  return *first;
}
)"},

{"writable", "", "", R"(
template <class T> T &writable(const T &place) { return const_cast<T &>(place); }
)"},

{"put", "", "", R"(
template <class T, class Value> void put(T &place, Value value) { place = T(value); }
)"},

{"bind", "", "cstddef", R"(
// Sets the reference that is a member of an object.
template <class Owner, class T> void bind(const Owner &object, std::size_t offset, const T &target) {
  *(const T **)((char *)&object + offset) = &target;
}
)"},

{"grow", "blank", "", R"(
template <class Container> void grow(Container &items, std::size_t size) {
  using T = typename Container::value_type;
  if constexpr (requires { items.reserve(size); }) items.reserve(size);
  if constexpr (!requires { items.size(); })
    while (size--) items.push_front(std::move(blank<T>()));
  else
    while (items.size() < size)
      if constexpr (std::is_move_constructible_v<T>) items.push_back(std::move(blank<T>()));
      else items.emplace_back();
}
)"},

{"insert", "blank", "tuple", R"(
// Gives the new element of a set, or the new value of a map.
template <class Table> auto &insert(Table &table, typename Table::key_type key) {
  if constexpr (!requires { typename Table::mapped_type; })
    return *table.insert(table.end(), std::move(key));
  else if constexpr (std::is_move_constructible_v<typename Table::mapped_type>)
    return table.emplace_hint(table.end(), std::move(key), std::move(blank<typename Table::mapped_type>()))->second;
  else
    return table[std::move(key)];
}
)"},

{"engage", "blank", "", R"(
template <class Optional> void engage(Optional &place) {
  using T = typename Optional::value_type;
  if constexpr (std::is_move_constructible_v<T>) place.emplace(std::move(blank<T>()));
  else place.emplace();
}
)"},

{"choose", "blank", "variant", R"(
template <std::size_t index, class Variant> void choose(Variant &place) {
  using T = std::variant_alternative_t<index, Variant>;
  ::new ((void *)&place) Variant(std::in_place_index<index>, std::move(blank<T>()));
}
)"},

{"share", "", "memory", R"(
// An owner that is never the last.
template <class T> std::shared_ptr<T> share(T *object) {
  return *new std::shared_ptr<T>(object, [](T *) {});
}
)"},

{"become", "", "typeinfo", R"(
// Points an object at the virtual tables of a subclass that adds no data. In
// front of each table are the offset of its pointer, and the subclass's type.
void become(void *object, const std::type_info &type, void **tables, int count) {
  for (; count > 0; ++tables)
    if (tables[1] == &type) {
      *(void **)((char *)object - (long)tables[0]) = tables + 2;
      --count;
    }
}
)"},

{"unknown callback answers", "blank", "deque functional", R"(
// What code does that the file does not determine, and the numbers it returns.
std::function<void()> callback;
std::deque<long double> answers;

template <class Result> Result unknown() {
  if (auto running = std::exchange(callback, nullptr)) {
    running();
    callback = std::move(running);
  }
  if constexpr (std::is_arithmetic_v<Result> || std::is_enum_v<Result>) {
    const long double answer = answers.empty() ? 0 : answers.front();
    if (answers.size() > 1) answers.pop_front();
    return Result(answer);
  } else if constexpr (std::is_lvalue_reference_v<Result>) {
    return blank<Result>();
  } else if constexpr (!std::is_void_v<Result>) {
    return std::move(blank<Result>());
  }
}
)"},

{"call_back", "unknown", "", R"(
template <class Result, class... Arguments, bool quiet> void call_back(Result (*&place)(Arguments...) noexcept(quiet)) {
  place = [](Arguments...) noexcept(quiet) -> Result { return unknown<Result>(); };
}

template <template <class> class Function, class Result, class... Arguments>
void call_back(Function<Result(Arguments...)> &place) {
  place = [](Arguments...) -> Result { return unknown<Result>(); };
}
)"},

{"try_each", "", "sys/wait.h", R"(
// Runs the rest of the program with 1, then with 2, ... until the fault shows.
int try_each(int most) {
  for (int turn = 1; turn < most; ++turn) {
    if (fork() == 0) return alarm(60), turn;
    int status = 0;
    wait(&status);
    if (WIFEXITED(status) && WEXITSTATUS(status) == 1) std::_Exit(1);
  }
  return most;
}
)"},

{"failing_allocation", "", "new", R"(
// Counts down to the allocation that fails.
int failing_allocation = 0;
)", R"(
void *operator new(std::size_t size) {
  if (repro::failing_allocation && --repro::failing_allocation == 0) throw std::bad_alloc();
  return std::malloc(size ? size : 1);
}
void operator delete(void *block) noexcept { std::free(block); }
)"},

{"on_assert", "", "functional", R"(
std::function<void(unsigned line)> on_assert;
)", R"(
extern "C" void __assert_fail(const char *, const char *, unsigned line, const char *) noexcept {
  if (repro::on_assert) repro::on_assert(line);
}
)"},

{"old", "storage", "", R"(
template <class T> const T &old(const T &value) {
  if constexpr (std::is_copy_constructible_v<T>) return *new T(value);
  else return *(T *)std::memcpy((void *)storage<T>(), &value, sizeof(T));
}
)"},

{"divert undiverted", "", "cstring sys/mman.h", R"(
// The build leaves 16 idle bytes at the start of each function: room for a jump.
#ifndef __x86_64__
#error "watching a call takes an x86-64 processor"
#endif
template <class Function> void divert(Function *from, Function *to) {
  const long page = sysconf(_SC_PAGESIZE);
  mprotect((void *)((long)from / page * page), (long)from % page + 16, PROT_READ | PROT_WRITE | PROT_EXEC);
  const int distance = (char *)to - ((char *)from + 5);
  *(unsigned char *)from = 0xE9;
  std::memcpy((char *)from + 1, &distance, 4);
}

template <class Function> Function *undiverted(Function *from) { return (Function *)((char *)from + 16); }
)"},

{"spoil", "blank", "limits", R"(
// Writes all sorts of values through a reference, and looks after each.
template <class Place, class Look> void spoil(Place &&place, Look look) {
  using T = std::remove_reference_t<Place>;
  if constexpr (std::is_scalar_v<T> && !std::is_pointer_v<T> && !std::is_const_v<T>) {
    using Limits = std::numeric_limits<T>;
    for (T value : {T(0), T(1), T(2), T(-1), Limits::max(), Limits::lowest()}) place = value, look();
  } else if constexpr (requires { place.begin() != place.end(); }) {
    for (auto &&element : place) repro::spoil(element, look);
    if constexpr (requires { place.clear(); }) {
      if constexpr (requires { place.push_back(std::move(blank<typename T::value_type>())); })
        for (int more = 0; more < 5000; ++more) place.push_back(std::move(blank<typename T::value_type>())), look();
      else if constexpr (requires { typename T::key_type; })
        place.insert(std::move(blank<typename T::value_type>())), look();
      place.clear(), look();
    }
  } else if constexpr (requires { place.second; }) {
    repro::spoil(place.first, look), repro::spoil(place.second, look);
  } else if constexpr (requires { &*place; }) {
    if constexpr (requires { !place; }) if (!place) return;
    repro::spoil(*place, look);
    if constexpr (requires { place = {}; }) place = {}, look();
  } else if constexpr (requires { typename T::type; place.get(); }) {
    repro::spoil(place.get(), look);
  }
}
)"},
};
// clang-format on

} // namespace

Helpers helpersFor(llvm::StringRef Code) {
  std::set<llvm::StringRef> Wanted;
  for (llvm::StringRef Use : llvm::drop_begin(llvm::split(Code, "repro::")))
    Wanted.insert(
        Use.take_while([](char C) { return llvm::isAlnum(C) || C == '_'; }));
  Helpers Result{.CatchesAsserts = Wanted.contains("on_assert")};
  if (Code.contains("std::function"))
    Result.Headers.insert("functional");
  if (Code.contains("std::make_heap"))
    Result.Headers.insert("algorithm");
  if (Code.contains("NAN") || Code.contains("INFINITY"))
    Result.Headers.insert("cmath");
  for (const Helper &Each : llvm::reverse(AllHelpers)) {
    if (llvm::none_of(llvm::split(Each.Names, ' '), [&](llvm::StringRef Name) {
          return Wanted.contains(Name);
        }))
      continue;
    for (llvm::StringRef Name : llvm::split(Each.Needs, ' '))
      Wanted.insert(Name);
    for (llvm::StringRef Header : llvm::split(Each.Headers, ' '))
      if (!Header.empty())
        Result.Headers.insert(Header.str());
    Result.Definitions.insert(0, Each.Definition);
    Result.Replacements.insert(0, Each.Replacement);
  }
  return Result;
}

} // namespace invar::repro
