// Objects and fields that tell the oracle of their lives and their uses.

#include "Run.h"

#include <cstdlib>
#include <stdexcept>

void *operator new(std::size_t Size, oracle::Lasting) {
  oracle::run().NextLasts = true;
  return std::malloc(Size);
}

namespace oracle {
namespace {

/// Runs end long before arithmetic can overflow.
constexpr int LargestNumber = 1 << 20;
constexpr std::size_t LongestVector = 64;

} // namespace

void assume(bool Defined) {
  if (!Defined)
    abandon();
}

bool keepsAsserts() { return run().Number % 2 == 0; }

Identity::Identity()
    : Serial(run().ObjectCount), Lasts(std::exchange(run().NextLasts, false)) {
  assume(Serial < MostObjects);
  run().Objects[run().ObjectCount++] = this;
}

Identity::~Identity() {
  assume(!Published);
  run().Objects[Serial] = nullptr;
}

Part::Part(Identity &Whole, int Class, void *Self) : Entry(Whole.As[Class]) {
  Entry = Self;
  Whole.Of = Class;
  top().Target = &Whole;
}

Part::~Part() { Entry = nullptr; }

void publish(Identity *Object) {
  ++run().Stores;
  if (!Object)
    return;
  // A pointer to a local would dangle, and nobody else may use one to what an
  // object owns.
  assume(Object->Lasts);
  Object->Published = true;
}

Unwatched::Unwatched() { ++run().Unwatching; }
Unwatched::~Unwatched() { --run().Unwatching; }

Number::Number(const Identity *Owner, int Value) : Value(Value), Owner(Owner) {}
Number::Number(const Number &Other) : Value(Other), Owner(nullptr) {}

Number::operator int() const {
  touch(Owner, Access::Read);
  return Value;
}

Number &Number::operator=(int New) {
  assume(std::abs(New) < LargestNumber);
  touch(Owner, Access::Overwrite);
  Value = New;
  return *this;
}

Number &Number::operator=(const Number &Other) { return *this = int(Other); }

Number &Number::operator+=(int More) {
  touch(Owner, Access::Change);
  Value += More;
  return *this;
}

void store(Number &Cell, int Value) { Cell = Value; }

Vector::Vector(const Identity *Owner) : Owner(Owner) {}
Vector::Vector(const Identity *Owner, const Vector &Other) : Owner(Owner) {
  *this = Other;
}
Vector::Vector(const Identity *Owner, Vector &&Other) : Owner(Owner) {
  *this = std::move(Other);
}
Vector::~Vector() = default;

Vector &Vector::operator=(const Vector &Other) {
  touch(Other.Owner, Access::Read);
  touch(Owner, Access::Overwrite);
  Items = Other.Items;
  return *this;
}

Vector &Vector::operator=(Vector &&Other) {
  touch(Other.Owner, Access::Change);
  touch(Owner, Access::Overwrite);
  Items = std::move(Other.Items);
  return *this;
}

std::size_t Vector::size() const {
  touch(Owner, Access::Read);
  return Items.size();
}

bool Vector::empty() const { return size() == 0; }
const int *Vector::begin() const { return end() - size(); }
const int *Vector::end() const { return Items.data() + size(); }

int Vector::at(std::size_t Index) const {
  touch(Owner, Access::Read);
  return Items.at(Index);
}

int &Vector::operator[](std::size_t Index) {
  assume(Index < size());
  return Items[Index];
}

int &Vector::back() { return (*this)[size() - 1]; }

void Vector::push_back(int Value) {
  assume(size() < LongestVector);
  touch(Owner, Access::Change);
  Items.push_back(Value);
}

void Vector::pop_back() {
  assume(!empty());
  touch(Owner, Access::Change);
  Items.pop_back();
}

void Vector::resize(std::size_t Size) {
  touch(Owner, Access::Overwrite);
  Items.resize(Size);
}

void Vector::clear() { resize(0); }

Function::Function(const Identity *Owner) : Owner(Owner) {}
Function::Function(const Identity *Owner, const Function &Other)
    : Owner(Owner) {
  *this = Other;
}
Function::Function(const Identity *Owner, Function &&Other) : Owner(Owner) {
  *this = std::move(Other);
}
Function::~Function() = default;

Function &Function::operator=(const Function &Other) {
  touch(Other.Owner, Access::Read);
  return *this = Other.Code;
}

Function &Function::operator=(Function &&Other) {
  touch(Other.Owner, Access::Change);
  return *this = std::exchange(Other.Code, nullptr);
}

Function &Function::operator=(const std::function<void(int)> &New) {
  for (unsigned Index = 0; Index < run().Depth; ++Index)
    assume(run().Stack[Index].Through != this);
  touch(Owner, Access::Overwrite);
  Code = New;
  return *this;
}

Function::operator bool() const {
  touch(Owner, Access::Read);
  return bool(Code);
}

void Function::operator()(int N) const {
  if (!*this)
    throw std::bad_function_call();
  callOut();
  top().Through = this;
  bool Returns = true;
  try {
    Code(N);
  } catch (...) {
    Returns = false;
  }
  // The rule assumes that unknown code does not throw.
  assume(Returns);
  --run().Depth;
}

} // namespace oracle
