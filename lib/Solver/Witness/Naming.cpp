// The addresses and values of a model in the user's words.

#include "Naming.h"

#include "Lemmas/Values.h"

#include "invar/Library/Fields.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"

#include <charconv>
#include <cmath>

namespace invar::solver {

static bool isNull(Term Address) {
  return Address->is(Op::At) && Address->operand(0)->is(Op::Top) &&
         Address->operand(1)->Value == 0 && Address->operand(2)->Value == 0;
}

static bool isElement(Term Address) {
  return Address->is(Op::At) && Address->operand(1)->Value == ElementTag;
}

bool isWithin(Term Address, Term Whole) {
  while (Address != Whole && Address->is(Op::At))
    Address = Address->operand(0);
  return Address == Whole;
}

static std::string floatText(Term Value) {
  double Number = toDouble(Value);
  if (std::isnan(Number))
    return "NaN";
  if (std::isinf(Number))
    return Number < 0 ? "-infinity" : "infinity";
  char Buffer[32];
  auto Written = Value->Result == Sort::Float32
                     ? std::to_chars(Buffer, std::end(Buffer), float(Number))
                     : std::to_chars(Buffer, std::end(Buffer), Number);
  return std::string(Buffer, Written.ptr);
}

static std::string scalarText(Term Value, const Type *Ty) {
  if (Value->isBool())
    return Value->isTrue() ? "true" : "false";
  if (isFloat(Value->Result))
    return floatText(Value);
  if (Ty)
    for (const auto &[Number, Name] : Ty->Enumerators)
      if (Number == Value->Value)
        return Name;
  return toString(Value->Value);
}

Naming::Naming(const Problem &Task, const FieldsByTag &Fields,
               Evaluator &Values)
    : Fields(Fields) {
  // The first name of an address wins: 'this', then parameters, then locals,
  // and among each, objects before pointers.
  std::vector<const Named *> Order;
  for (const Named &Entry : Task.Names)
    if (!Entry.Name.empty() && Entry.Value.Value &&
        Entry.Value.Value->Result == Sort::Address &&
        (Entry.Input || Entry.Object))
      Order.push_back(&Entry);
  llvm::sort(Order, [](const Named *A, const Named *B) {
    return std::tuple(A->Name != "this", !A->Input, !A->Object, A) <
           std::tuple(B->Name != "this", !B->Input, !B->Object, B);
  });
  for (const Named *Entry : Order)
    if (Term Value = Values.value(Entry->Value.Value); Value && !isNull(Value))
      addName(*Entry, Value);
}

void Naming::addName(const Named &Entry, Term Value) {
  Path Own{Entry.Name, !Entry.Object || Entry.Name == "this"};
  // A reference to a member or an element goes by the name of that.
  bool Known = pathTo(Value).has_value();
  if (!Known)
    Roots[Value] = Own;
  else if (Entry.Input && Entry.Object)
    Aliases.push_back("'" + Entry.Name + "' and '" + object(Value) +
                      "' are the same object");
}

void Naming::addPointer(Term Address, Term Target, const Type *Ty,
                        bool Outdated) {
  if (isNull(Target))
    return;
  std::vector<Referrer> &Known = Referrers[Target];
  auto Before =
      Outdated ? Known.end()
               : llvm::find_if(Known, [](const auto &R) { return R.Outdated; });
  Known.insert(Before, {Address, typeAt(Address, Ty), Outdated});
}

void Naming::noteOrigin(Term Address, Term Value) {
  const Field *Member = fieldAt(Address);
  if (Member && isFirstIndex(*Member))
    Origins[Address->operand(0)] = Value->Value;
}

const Field *Naming::fieldAt(Term Address) const {
  if (!Address->is(Op::At) || Address->operand(2)->Value != 0)
    return nullptr;
  const Integer &Tag = Address->operand(1)->Value;
  if (Tag <= ElementTag || Tag > std::numeric_limits<int>::max())
    return nullptr;
  return Fields.lookup(static_cast<std::int64_t>(Tag));
}

const Type *Naming::typeAt(Term Address, const Type *Fallback) const {
  const Field *Member =
      fieldAt(isElement(Address) ? Address->operand(0) : Address);
  const Type *Declared = Member ? Member->Ty : nullptr;
  if (Declared && isElement(Address))
    Declared = Declared->Element;
  return Declared && Declared->isScalar() ? Declared : Fallback;
}

std::optional<Naming::Path> Naming::pathTo(Term Address) {
  if (auto Found = Roots.find(Address); Found != Roots.end())
    return Found->second;
  if (!Address->is(Op::At) || !Active.insert(Address).second)
    return std::nullopt;
  llvm::scope_exit Done([&] { Active.erase(Address); });
  if (auto Part = pathThroughParent(Address))
    return Part;
  if (auto Target = pathThroughPointer(Address))
    return Target;
  if (auto Element = pathThroughBuffer(Address))
    return Element;
  if (auto Found = Invented.find(Address); Found != Invented.end())
    return Found->second;
  return std::nullopt;
}

std::optional<Naming::Path> Naming::pathThroughParent(Term Address) {
  const Field *Member = fieldAt(Address);
  if (Member && !Member->Owner)
    return Path{Member->Name};
  if (!Member && !isElement(Address))
    return std::nullopt;
  auto Whole = pathTo(Address->operand(0));
  if (!Whole)
    return std::nullopt;
  if (!Member) {
    std::string Array = Whole->Pointer ? "(*" + Whole->Text + ")" : Whole->Text;
    Integer Index = Address->operand(2)->Value;
    if (fieldAt(Address->operand(0)))
      Index -= Origins.lookup(Address->operand(0)->operand(0));
    return Path{Array + "[" + toString(Index) + "]"};
  }
  if (isUnspoken(*Member))
    return Whole;
  if (isTruthValue(*Member))
    return Path{"bool(" + std::string(Whole->Pointer ? "*" : "") + Whole->Text +
                ")"};
  const std::optional<std::string> Name = publicName(*Member);
  if (!Name)
    return std::nullopt;
  if (Whole->Text == "this")
    return Path{*Name};
  return Path{Whole->Text + (Whole->Pointer ? "->" : ".") + *Name};
}

std::optional<Naming::Path> Naming::pathThroughPointer(Term Address) {
  for (const auto &[Holder, Ty, Outdated] : Referrers.lookup(Address)) {
    auto Pointer = pathTo(Holder);
    if (!Pointer)
      continue;
    if (const Field *Member = fieldAt(Holder); Member && Member->Reference)
      return Pointer;
    std::string Text =
        Pointer->Pointer ? "(*" + Pointer->Text + ")" : Pointer->Text;
    return Path{Outdated && MarkOutdated ? "old(" + Text + ")" : Text, true};
  }
  return std::nullopt;
}

/// An object that nothing in the counterexample leads to is "Node#1".
Naming::Path Naming::pathOrInvent(Term Address, const Class *Kind) {
  if (auto Known = pathTo(Address))
    return *Known;
  Path Made{
      (Kind ? llvm::StringRef(Kind->Name).rsplit("::").second.str() : "")};
  if (Made.Text.empty())
    Made.Text = Kind ? Kind->Name : "object";
  Made.Text += "#" + std::to_string(Invented.size() + 1);
  return Invented[Address] = Made;
}

/// Gives the outermost object of a user's class around Address a name.
void Naming::inventOwner(Term Address) {
  Term Whole = nullptr;
  const Class *Kind = nullptr;
  for (; fieldAt(Address) || isElement(Address); Address = Address->operand(0))
    if (const Field *Step = fieldAt(Address);
        Step && Step->Owner && !Step->Owner->Library) {
      Whole = Address->operand(0);
      Kind = Step->Owner;
    }
  if (Whole && !isNull(Whole))
    pathOrInvent(Whole, Kind);
}

/// As p[i], from the nearest pointer before it.
std::optional<Naming::Path> Naming::pathThroughBuffer(Term Address) {
  std::optional<std::pair<Integer, std::string>> Nearest;
  auto Consider = [&](Term Base) {
    if (!Base->is(Op::At) || Base->operand(0) != Address->operand(0) ||
        Base->operand(1) != Address->operand(1))
      return;
    Integer Offset = Address->operand(2)->Value - Base->operand(2)->Value;
    auto Known =
        Roots.contains(Base) ? Roots.lookup(Base) : pathThroughPointer(Base);
    if (Known && Known->Pointer && Known->Text != "this" && Offset > 0)
      if (std::pair Choice(Offset, Known->Text); !Nearest || Choice < *Nearest)
        Nearest = Choice;
  };
  for (Term Base : Roots.keys())
    Consider(Base);
  for (Term Base : Referrers.keys())
    Consider(Base);
  if (!Nearest)
    return std::nullopt;
  return Path{Nearest->second + "[" + toString(Nearest->first) + "]"};
}

std::string Naming::place(Term Address) {
  const Field *Member =
      fieldAt(isElement(Address) ? Address->operand(0) : Address);
  if (Member && Member->Hidden)
    return "";
  if (!pathTo(Address))
    inventOwner(Address);
  auto Known = pathTo(Address);
  return Known ? (Known->Pointer ? "*" : "") + Known->Text : "";
}

std::string Naming::object(Term Address, const Type *Ty) {
  Path Known = pathOrInvent(Address, Ty ? Ty->Record : nullptr);
  return Known.Pointer ? "*" + Known.Text : Known.Text;
}

std::string Naming::equation(const std::string &Name, Term Value,
                             const Type *Ty) {
  if (Value->Result != Sort::Address)
    return Name + " = " + scalarText(Value, Ty);
  if (isNull(Value))
    return Name + " = nullptr";
  auto Target = pathTo(Value);
  if (!Target || Target->Text == Name)
    return Name + " != nullptr";
  return Name + " = " + (Target->Pointer ? "" : "&") + Target->Text;
}

} // namespace invar::solver
