// Fills the classes of the standard library, through their interfaces.

#include "Literals.h"
#include "State.h"

#include "llvm/Support/SaveAndRestore.h"

#include <set>

namespace invar::repro {

using library::Family;
using library::familyOf;
using library::fieldOf;
using library::libraryName;
namespace slot = library::slot;

namespace {

constexpr std::int64_t LargestContainer = 1 << 20, MostNodes = 2048;

std::string decayed(const Place &At) {
  return "std::decay_t<decltype(" + At.Text + ")>";
}

} // namespace

Term StateWriter::slotAddress(const Place &At, unsigned Slot) const {
  return Terms.member(At.Address, fieldOf(At.Ty, Slot));
}

Term StateWriter::slot(const Place &At, unsigned Slot) const {
  return Now->at(slotAddress(At, Slot), *fieldOf(At.Ty, Slot).Ty);
}

std::int64_t StateWriter::sizeOf(const Place &At) const {
  const Term Size = slot(At, slot::Size);
  if (Size &&
      Size->Value > (library::hasNodes(At.Ty) ? MostNodes : LargestContainer))
    throw Obstacle("it needs a " + At.Ty->Record->Name + " of " +
                   toString(Size->Value) + " elements");
  return Size ? static_cast<std::int64_t>(Size->Value) : 0;
}

void StateWriter::fillSequence(const Place &At) {
  const bool Deque = familyOf(At.Ty) == Family::Deque;
  const std::int64_t Size = sizeOf(At);
  const Term Extra = slot(At, Deque ? slot::Front : slot::Capacity);
  if (Changing)
    say(At.Text + ".clear();");
  if (!Deque && Extra && Extra->Value > Size &&
      Extra->Value <= LargestContainer)
    say(At.Text + ".reserve(" + literal(Extra) + ");");
  if (Size != 0)
    say("repro::grow(" + At.Text + ", " + std::to_string(Size) + ");");
  llvm::SaveAndRestore Build(Changing, false);
  fillArray(
      memberOf(Listing, At, fieldOf(At.Ty, slot::Elements)),
      {At.Text, Deque && Extra ? Extra->Value : Integer(0), Size, !Deque});
}

/// In order. A position of which the witness says nothing gets an id of which
/// it says nothing either, next to that of its neighbour.
std::vector<Integer> StateWriter::nodeIds(const Place &At) const {
  const Term Order = slotAddress(At, slot::Order);
  const Type &IdType = *fieldOf(At.Ty, slot::Order).Ty->Element;
  std::set<Integer> Mentioned;
  for (const unsigned Slot : {slot::Elements, slot::Position})
    for (Term Element : Now->elementsOf(slotAddress(At, Slot)))
      Mentioned.insert(indexOf(Element));
  const bool Descends =
      familyOf(At.Ty) == Family::Table &&
      libraryName(fieldOf(At.Ty, slot::Compare).Ty).ends_with("greater");
  std::vector<Integer> Ids;
  for (std::int64_t Position = 0; Position < sizeOf(At); ++Position) {
    const Term Given =
        Now->at(Terms.element(Order, Terms.integer(Position)), IdType);
    Integer Id = Given ? Given->Value : Ids.empty() ? Integer(0) : Ids.back();
    if (!Given || llvm::is_contained(Ids, Id))
      while (Mentioned.contains(Id))
        Id += Descends && !Ids.empty() ? -1 : 1;
    Mentioned.insert(Id);
    Ids.push_back(Id);
  }
  return Ids;
}

void StateWriter::fillList(const Place &At) {
  const std::vector<Integer> Ids = nodeIds(At);
  if (!Ids.empty())
    say("repro::grow(" + At.Text + ", " + std::to_string(Ids.size()) + ");");
  for (auto [Position, Id] : llvm::enumerate(Ids)) {
    const Place Node{
        Position == 0 ? At.Text + ".front()"
                      : "(*std::next(" + At.Text + ".begin(), " +
                            std::to_string(Position) + "))",
        Terms.element(slotAddress(At, slot::Elements), Terms.integer(Id)),
        library::elementType(At.Ty)};
    Nodes[Node.Address] = Node;
    fill(Node);
  }
}

/// A key cannot change once it is in its table. Where keys are unique, the id
/// of a node stands for its key.
std::string StateWriter::key(const Place &Table, const Place &Key,
                             const Integer &Id) {
  const std::string Spelled = decayed(Table) + "::key_type";
  if (library::isText(Key.Ty)) {
    const Term Own = slot(Key, library::contentSlot(Key.Ty));
    return text(Key, Own ? Own : Terms.integer(Id));
  }
  Term Value = Key.Ty->isScalar() ? Now->at(Key.Address, *Key.Ty) : nullptr;
  if (Key.Ty->isAddress())
    return pointer(Value ? Value : newAddress(), Key.Ty->Element,
                   {"key", "decltype(*" + Spelled + "())"});
  if (Key.Ty->isScalar()) {
    Value = Value ? Value : Terms.integer(Id);
    return library::isEnumeration(Listing.Unit, Key.Ty)
               ? enumerator(Spelled, Key.Ty, Value)
               : literal(Value);
  }
  const Place Made{Listing.newName("key"), Key.Address, Key.Ty};
  say("auto &" + Made.Text + " = repro::blank<" + Spelled + ">();");
  llvm::SaveAndRestore Own(Links, {});
  // Keys of which nothing is known still have to differ.
  if (!Now->covers(Key.Address) && Key.Ty->Record)
    for (const Field *Member : allFields(*Key.Ty->Record))
      if (Member->Ty->Kind == TypeKind::Integer && !Member->Hidden &&
          Member->Declared == Access::Public)
        assign(memberOf(Listing, Made, *Member), Terms.integer(Id));
  fill(Made);
  link();
  return "std::move(" + Made.Text + ")";
}

void StateWriter::fillTable(const Place &At) {
  const bool Map = libraryName(At.Ty).ends_with("map");
  const Type *Element = library::elementType(At.Ty);
  const Type *KeyType = library::typeArgument(At.Ty, 0);
  auto NodeAt = [&](const Integer &Id) {
    return Terms.element(slotAddress(At, slot::Elements), Terms.integer(Id));
  };
  const std::vector<Integer> Ids = nodeIds(At);
  for (std::size_t Position = 0; Position < Ids.size(); ++Position) {
    const Integer &Id = Ids[Position];
    // One loop adds a run of numbers of which nothing else is known.
    std::int64_t Run = 0;
    while (Position + Run < Ids.size() && Ids[Position + Run] == Id + Run &&
           !Now->covers(NodeAt(Id + Run)))
      ++Run;
    if (Run > 2 && KeyType->Kind == TypeKind::Integer &&
        !library::isEnumeration(Listing.Unit, KeyType)) {
      say("for (int step_ = 0; step_ < " + std::to_string(Run) +
          "; ++step_) repro::insert(" + At.Text + ", " +
          literal(Terms.integer(Id)) + " + step_);");
      Position += Run - 1;
      continue;
    }
    const Place Node{"", NodeAt(Id), Element};
    auto Part = [&](unsigned Slot) {
      return Place{"", slotAddress(Node, Slot), fieldOf(Element, Slot).Ty};
    };
    const std::string Key = key(At, Map ? Part(0) : Node, Id);
    Place Made = Map ? Part(1) : Node;
    Made.Text = Listing.newName("entry");
    say("auto &" + Made.Text + " = repro::insert(" + At.Text + ", " + Key +
        ");");
    if (!Map) {
      Nodes[Node.Address] = Made;
      continue;
    }
    llvm::erase_if(
        Roots, [&](const Place &Old) { return Old.Address == Made.Address; });
    Roots.push_back(Made);
    fill(Made);
  }
}

void StateWriter::fillOwner(const Place &At) {
  Term Target = slot(At, slot::Only);
  if (!Target && Plentiful)
    Target = newAddress();
  if (!Target || isNull(Target)) {
    if (Target && Changing)
      say(At.Text + ".reset();");
    return;
  }
  const Type *Pointee = fieldOf(At.Ty, slot::Only).Ty->Element;
  const Family Kind = familyOf(At.Ty);
  Links.emplace_back([=, this, Replaces = Changing] {
    Hint About = hintFor(At.Text, Pointee);
    About.Type = decayed(At) + "::element_type";
    const bool IsInput = static_cast<bool>(existing(Target, Pointee));
    const std::string Value = pointer(Target, Pointee, About);
    if (Kind == Family::UniquePtr) {
      // The old object may be the new one, or in use.
      if (Replaces)
        say(At.Text + ".release();");
      say(At.Text + ".reset(" + Value + ");");
    } else if (Owners.contains(Target)) {
      say(At.Text + " = std::shared_ptr<" + About.Type + ">(" +
          Owners.lookup(Target) + ", " + Value + ");");
    } else if (Kind == Family::SharedPtr && !IsInput && !Replaces &&
               Pointee->Record && Pointee->Record->Polymorphic) {
      // Its destructor may be the callback.
      say(At.Text + ".reset(" + Value + ");");
      Owners[Target] = At.Text;
    } else {
      say(At.Text + " = repro::share(" + Value + ");");
    }
  });
}

void StateWriter::fillView(const Place &At) {
  const std::int64_t Size = sizeOf(At);
  const Term Given = slot(At, slot::Elements);
  if (Size == 0)
    return;
  Links.emplace_back([=, this] {
    Hint About = hintFor(At.Text, library::elementType(At.Ty));
    About.Type = decayed(At) + "::value_type";
    About.Count = Size;
    const std::string First =
        pointer(Given && !isNull(Given) ? Given : newAddress(),
                library::elementType(At.Ty), About);
    say(At.Text + " = " + decayed(At) + "(" + First + ", " +
        std::to_string(Size) + ");");
  });
}

void StateWriter::fillIterator(const Place &At) {
  const Term Target = slot(At, slot::Cell);
  if (!Target || !isElement(Target))
    return;
  Links.emplace_back([=, this] {
    const Term Array = Target->operand(0);
    if (const Field *Holder = fieldAt(Listing.Unit, Array);
        Holder && Holder->Owner)
      object(Array->operand(0), Holder->Owner->Ty, {});
    if (auto Found = Sequences.find(Array); Found != Sequences.end())
      say(At.Text + " = std::next(" + Found->second.Text + ".begin(), " +
          toString(indexOf(Target) - Found->second.Origin) + ");");
  });
}

void StateWriter::fillLibrary(const Place &At) {
  auto Part = [&](unsigned Slot) {
    return memberOf(Listing, At, fieldOf(At.Ty, Slot));
  };
  auto Anew = [&](unsigned Slot) {
    llvm::SaveAndRestore Build(Changing, false);
    fill(Part(Slot));
  };
  switch (const Family Kind = familyOf(At.Ty)) {
  case Family::Vector:
  case Family::Deque:
    return fillSequence(At);
  case Family::List:
  case Family::Table: {
    if (Changing)
      say(At.Text + ".clear();");
    llvm::SaveAndRestore Build(Changing, false);
    Sequences[slotAddress(At, slot::Order)] = {At.Text, Integer(0), sizeOf(At),
                                               false};
    return Kind == Family::List ? fillList(At) : fillTable(At);
  }
  case Family::String:
  case Family::StringView:
    if (Now->covers(At.Address))
      say(At.Text + " = " + text(At, slot(At, library::contentSlot(At.Ty))) +
          ";");
    else if (Plentiful && Kind == Family::String)
      say(At.Text + ".assign(100, 'a');");
    return;
  case Family::Span:
    return fillView(At);
  case Family::Array:
  case Family::Bitset:
  case Family::Stack:
  case Family::Queue:
    return fill(Part(slot::Only));
  case Family::PriorityQueue:
    fill(Part(slot::Only));
    return Links.push_back([=, this] {
      say("std::make_heap(" + At.Text + ".c.begin(), " + At.Text +
          ".c.end(), " + At.Text + ".comp);");
    });
  case Family::Tuple:
    for (const Field *Member : At.Ty->Record->Fields)
      if (!Member->Reference)
        fill(memberOf(Listing, At, *Member));
    return;
  case Family::Optional:
    if (const Term Engaged = slot(At, slot::Engaged);
        Engaged && Engaged->isTrue()) {
      say("repro::engage(" + At.Text + ");");
      Anew(slot::Payload);
    } else if (Engaged) {
      say(At.Text + ".reset();");
    }
    return;
  case Family::Variant: {
    const Term Active = slot(At, slot::Active);
    const auto Index = Active ? static_cast<std::int64_t>(Active->Value) : 0;
    if (slot::Alternatives + Index >= std::ssize(At.Ty->Record->Fields))
      throw Obstacle("it needs a std::variant without a value");
    say("repro::choose<" + std::to_string(Index) + ">(" + At.Text + ");");
    return Anew(slot::Alternatives + Index);
  }
  case Family::UniquePtr:
  case Family::SharedPtr:
  case Family::WeakPtr:
    return fillOwner(At);
  case Family::ReferenceWrapper:
    return Links.push_back([=, this] {
      const Type *Pointee = fieldOf(At.Ty, slot::Only).Ty->Element;
      const Term Target = slot(At, slot::Only);
      const std::string Value =
          pointer(Target && !isNull(Target) ? Target : newAddress(), Pointee,
                  {"referent", decayed(At) + "::type"});
      say(At.Text + " = *" + Value + ";");
    });
  case Family::Function: {
    const Term Engaged = slot(At, slot::Engaged);
    return say(Engaged && Engaged->isFalse()
                   ? At.Text + " = nullptr;"
                   : "repro::call_back(" + At.Text + ");");
  }
  case Family::Iterator:
  case Family::NodeIterator:
    return fillIterator(At);
  case Family::Atomic:
    if (const Term Value = slot(At, slot::Only);
        Value && Value->Result != Sort::Address)
      say(At.Text + " = " + decayed(At) + "::value_type(" + literal(Value) +
          ");");
    return;
  case Family::Duration:
    if (const Term Count = slot(At, slot::Only))
      say("repro::put(" + At.Text + ", " + literal(Count) + ");");
    return;
  case Family::TimePoint:
    if (const Term Count = slot(Part(slot::Only), slot::Only))
      say("repro::put(" + At.Text + ", " + decayed(At) + "::duration(" +
          literal(Count) + "));");
    return;
  case Family::None:
  case Family::Lock:
  case Family::SharedBase:
  case Family::Stream:
  case Family::Exception:
  case Family::Stateless:
    return;
  case Family::Subrange:
  case Family::Adapted:
  case Family::NodeHandle:
  case Family::Binder:
  case Family::LockHolder:
  case Family::ReverseIterator:
  case Family::MoveIterator:
  case Family::Inserter:
  case Family::BitReference:
  case Family::Ordering:
    if (Now->covers(At.Address))
      throw Obstacle("invar cannot build a " + At.Ty->Record->Name);
    return;
  }
}

} // namespace invar::repro
