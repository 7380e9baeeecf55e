// What an instrumented program calls, so that the oracle sees each routine
// start and end, and each object that it touches.

#ifndef INVAR_SOUNDNESS_ORACLE_H
#define INVAR_SOUNDNESS_ORACLE_H

#include <algorithm>
#include <cstddef>
#include <numeric>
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
struct Class {
  int Base;
  Clauses Invariant;
};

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
  const Class *Classes;
  const Routine *Routines;
  int RoutineCount;
  void (*Perform)(int Routine, void *Target, void *Argument, int N);
  Clauses (*Broken)(int Class, void *Self);
  void (*Reset)();
};

/// Ends with null.
extern const Program *const Programs[];

/// The first member of every object.
struct Identity {
  Identity();
  Identity(const Identity &) = delete;
  ~Identity();

  /// Both are set when a constructor's body starts.
  void *Self = nullptr;
  int Of = -1;
  unsigned Serial;
  /// A whole object on the heap.
  bool Lasts;
  /// Clients know of it.
  bool Published = false;
};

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
  const Identity *Owner;
  int Value;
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

/// Lasts as long as a routine runs.
class Call {
public:
  Call(int Routine, Identity *Target, const Identity *Argument);
  Call(const Call &) = delete;
  ~Call();

  void built(Identity &Target, void *Self) const;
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
