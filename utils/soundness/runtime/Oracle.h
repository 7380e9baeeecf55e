// What an instrumented program calls, so that the oracle sees each routine
// start and end, and each object that it touches.

#ifndef INVAR_SOUNDNESS_ORACLE_H
#define INVAR_SOUNDNESS_ORACLE_H

#include <algorithm>
#include <cstddef>
#include <deque>
#include <functional>
#include <iterator>
#include <list>
#include <map>
#include <memory>
#include <numeric>
#include <set>
#include <string>
#include <tuple>
#include <typeinfo>
#include <utility>
#include <vector>

namespace oracle {

/// One bit for each clause of a program.
using Clauses = unsigned;

enum class Rule { WeakS, WeakC, Strong };
enum class Kind {
  Method,
  Virtual,
  Free,
  Helper,
  Constructor,
  Destructor,
  Transfer,
  Assignment
};

/// Classes are known by their index, and -1 is none.
constexpr int MostClasses = 4;

struct Routine {
  const char *Name;
  Kind Is;
  int Owner, Parameter;
  Clauses Slice;
  bool Moves, ForClients;
};

struct Program {
  unsigned Seed;
  Rule Under;
  Clauses Remote;
  /// For each class, its clauses and those that it inherits.
  const Clauses *Invariants;
  const Routine *Routines;
  int RoutineCount;
  void (*Perform)(int Routine, void *Target, void *Argument, int N);
  /// Of the clauses that the class itself states.
  Clauses (*Broken)(int Class, void *Self);
  void (*Reset)();
  /// Whether the globals of classes that are not watched keep their invariants.
  bool (*Holds)();
};

/// Ends with null.
extern const Program *const Programs[];

struct Identity {
  Identity();
  Identity(const Identity &) = delete;
  ~Identity();

  /// The object as each class whose clauses apply to it now, or else null.
  void *As[MostClasses] = {};
  /// The most derived of those.
  int Of = -1;
  unsigned Serial;
  /// A whole object on the heap, which clients may come to know.
  bool Lasts;
  /// Clients know of it.
  bool Published = false;
};

/// The base of every class.
struct Object {
  Identity Id;
};

/// The last member of every class, so that the class's clauses apply from the
/// start of its constructor's body to the end of its destructor's.
class Part {
public:
  Part(Identity &Whole, int Class, void *Self);
  Part(const Part &) = delete;
  ~Part();

private:
  void *&Entry;
};

enum class Access { Read, Change, Overwrite };
/// A global has no owner.
void touch(const Identity *Owner, Access How);
/// The rule assumes that behaviour is never undefined.
void assume(bool Defined);
/// Every other run is that of a release build.
bool keepsAsserts();

/// An int field.
class Number {
public:
  Number(const Identity *Owner, int Value);
  Number(const Number &Other);
  operator int() const;
  Number &operator=(int New);
  Number &operator=(const Number &Other);
  Number &operator+=(int More);

private:
  /// It comes first, so that a program can reach its bytes.
  int Value;
  const Identity *Owner;
};

/// A std::vector<int> field.
class Vector {
public:
  explicit Vector(const Identity *Owner);
  Vector(const Identity *Owner, const Vector &Other);
  Vector(const Identity *Owner, Vector &&Other);
  ~Vector();
  Vector &operator=(const Vector &Other);
  Vector &operator=(Vector &&Other);

  std::size_t size() const;
  bool empty() const;
  const int *begin() const;
  const int *end() const;
  int at(std::size_t Index) const;
  int &operator[](std::size_t Index);
  int &back();
  void push_back(int Value);
  void pop_back();
  void resize(std::size_t Size);
  void clear();

private:
  const Identity *Owner;
  std::vector<int> Items;
};

/// A std::function<void(int)>, as a field or a global.
class Function {
public:
  explicit Function(const Identity *Owner);
  Function(const Identity *Owner, const Function &Other);
  Function(const Identity *Owner, Function &&Other);
  ~Function();
  Function &operator=(const Function &Other);
  Function &operator=(Function &&Other);
  Function &operator=(const std::function<void(int)> &New);

  explicit operator bool() const;
  void operator()(int N) const;

private:
  const Identity *Owner;
  std::function<void(int)> Code;
};

/// A std::unique_ptr field. It frees no memory, so that a use of what it has
/// destroyed ends one run and not the process.
template <class T> class Box {
public:
  explicit Box(const Identity *Owner) : Owner(Owner) {}
  Box(const Identity *Owner, Box &&Other) : Owner(Owner), Held(Other.take()) {}
  ~Box() { replace(nullptr); }
  void operator=(Box &&Other) { reset(Other.take()); }
  void operator=(T *New) { reset(New); }

  T *get() const {
    touch(Owner, Access::Read);
    return Held;
  }
  explicit operator bool() const { return get(); }
  T *operator->() const {
    assume(get());
    return Held;
  }
  void reset(T *New = nullptr) {
    touch(Owner, Access::Overwrite);
    replace(New);
  }
  /// As get, in a class whose clauses about the content are remote.
  T *lend() const {
    if (get())
      Held->Id.Lasts = true;
    return Held;
  }
  T *release() {
    lend();
    return take();
  }

private:
  T *take() {
    touch(Owner, Access::Change);
    return std::exchange(Held, nullptr);
  }
  void replace(T *New) {
    if (T *Old = std::exchange(Held, New))
      Old->~T();
  }

  const Identity *Owner;
  T *Held = nullptr;
};

/// Lasts as long as a routine runs.
class Call {
public:
  Call(int Routine, Identity *Target, const Identity *Argument);
  Call(const Call &) = delete;
  ~Call();

  /// False if a client has made the call, and should not have.
  bool admits(bool Precondition) const;
  void ensures(bool Postcondition) const;
};

/// While one exists, reads are the oracle's and not the program's.
struct Unwatched {
  Unwatched();
  ~Unwatched();
};

/// The next call is spelled as one on the current object.
void unqualified();

/// A pointer to the object has been stored where clients may find it.
void publish(Identity *Object);
template <class T> T *stored(T *Object) {
  publish(Object ? &Object->Id : nullptr);
  return Object;
}

struct Lasting {};

/// Starts a global afresh. The last run may have left it in any state.
template <class T, class... Given> void renew(T &Global, Given... Arguments) {
  ::new (&Global) T(Arguments...);
}

// The programs' own vocabulary. Both callbacks run a client.
struct Failure {};
struct Listener {
  void notify();
};
extern Listener *const listener;
void hook();
void store(Number &Cell, int Value);

} // namespace oracle

void *operator new(std::size_t Size, oracle::Lasting);

#endif
