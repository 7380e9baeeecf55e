// Gives library classes the fields of their models.

#include "invar/Library/Layout.h"

#include "invar/Library/Fields.h"
#include "invar/Library/Library.h"

#include "llvm/ADT/STLExtras.h"

namespace invar::library {
namespace {

constexpr const char *HeldName = "get()", *CurrentName = "operator->()",
                     *UnderlyingName = "c", *FirstIndexName = "front",
                     *TruthName = "operator bool()";

class Definer {
public:
  Definer(Class &Subject, Program &Unit)
      : Subject(Subject), Unit(Unit), Ty(Subject.Ty),
        First(typeArgument(Ty, 0)) {}

  /// Adds no field unless it succeeds.
  bool define(Family Kind);

private:
  bool add(std::string Name, const Type *Of, Access Declared) {
    if (!Of || Of->Kind == TypeKind::Void)
      return false;
    Unit.addField(&Subject, std::move(Name), Of).Declared = Declared;
    return true;
  }
  bool payload(std::string Name, const Type *Of) {
    return add(std::move(Name), Of, Access::Public);
  }
  bool state(std::string Name, const Type *Of) {
    return add(std::move(Name), Of, Access::Private);
  }
  void hidden(std::string Name, const Type *Of) {
    Field &Added = Unit.addField(&Subject, std::move(Name), Of);
    Added.Declared = Access::Private;
    Added.Hidden = true;
  }
  const Type *unbounded(const Type *Of) {
    return Unit.arrayOf(Of, std::nullopt);
  }
  /// Whether the member type 'reference' allows writes.
  bool writable() const {
    const Type *Reference = memberType(Ty, "reference");
    return familyOf(Reference) == Family::BitReference ||
           (isKind(Reference, TypeKind::Pointer) && Reference->Writable);
  }

  bool container(const Type *Element);
  bool sequence(Family Kind);
  bool nodes(const Type *Element);
  bool table();
  bool view(Family Kind);
  bool adapted();
  bool variant();
  bool tuple();
  bool owner();
  bool sharer();
  bool iterator(Family Kind);

  Class &Subject;
  Program &Unit;
  const Type *Ty, *First;
};

bool Definer::container(const Type *Element) {
  // A user's allocator is code that every operation might run.
  const Type *Allocator = Subject.Library->TypeArguments.empty()
                              ? nullptr
                              : Subject.Library->TypeArguments.back();
  if (!Element || Element->Kind == TypeKind::Void ||
      !isAmong(libraryName(Allocator), "allocator pmr::polymorphic_allocator"))
    return false;
  state("size()", sizeType(Unit));
  return payload("", unbounded(Element));
}

bool Definer::sequence(Family Kind) {
  if (Kind == Family::String && libraryName(typeArgument(Ty, 1)).empty())
    return false;
  if (!container(First))
    return false;
  if (Kind == Family::Deque) {
    hidden(FirstIndexName, Unit.integerType(63, true));
    hidden("generation", sizeType(Unit));
  } else {
    hidden("capacity()", sizeType(Unit));
  }
  if (Kind == Family::String)
    hidden("content", Unit.integerType(ContentIdBits, false));
  return true;
}

bool Definer::nodes(const Type *Element) {
  if (!container(Element))
    return false;
  hidden("order", unbounded(nodeIdType(Unit)));
  hidden("position", unbounded(Unit.integerType(65, true)));
  return true;
}

bool Definer::table() {
  llvm::StringRef Name = libraryName(Ty);
  bool Hashed = Name.starts_with("unordered");
  unsigned Policies = Name.ends_with("map") ? 2 : 1;
  const Type *Compare = typeArgument(Ty, Policies + Hashed);
  const Type *Hash = typeArgument(Ty, Policies);
  if (!Compare || !Hash || !nodes(memberType(Ty, "value_type")))
    return false;
  hidden("compare", Compare);
  if (Hashed)
    hidden("hash", Hash);
  return true;
}

bool Definer::view(Family Kind) {
  if (!First || First->Kind == TypeKind::Void ||
      (Kind == Family::StringView && libraryName(typeArgument(Ty, 1)).empty()))
    return false;
  bool Span = libraryName(Ty) == "span";
  state("size()", sizeType(Unit));
  state(Span || Kind == Family::StringView ? "data()" : "begin()",
        Unit.pointerTo(First, Span && writable()));
  if (Kind == Family::StringView)
    hidden("content", Unit.integerType(ContentIdBits, false));
  return true;
}

/// The class says what the view does, so it only needs to know its container.
bool Definer::adapted() {
  if (libraryName(Ty) == "ranges::ref_view") {
    Family Kind = familyOf(First);
    return (hasNodes(First) || Kind == Family::Vector ||
            Kind == Family::Deque || Kind == Family::Array) &&
           state("base()",
                 Unit.pointerTo(First, !Subject.Library->FirstIsConst));
  }
  if (familyOf(First) != Family::Adapted)
    return false;
  const Type *Container = fieldOf(First, slot::Only).Ty;
  if (selectedPart(Ty) && (libraryName(First) != "ranges::ref_view" ||
                           !libraryName(Container->Element).ends_with("map")))
    return false;
  return state("base()", Container);
}

bool Definer::variant() {
  const std::vector<const Type *> &All = Subject.Library->TypeArguments;
  if (All.empty() || All.size() > 255 || llvm::is_contained(All, nullptr))
    return false;
  state("index()", Unit.integerType(8, false));
  for (auto [Index, Each] : llvm::enumerate(All))
    payload("get<" + std::to_string(Index) + ">()", Each);
  return true;
}

bool Definer::tuple() {
  const LibraryClass &About = *Subject.Library;
  if (llvm::any_of(About.TypeArguments, [](const Type *Part) {
        return !Part || Part->Kind == TypeKind::Void;
      }))
    return false;
  bool Pair = libraryName(Ty) == "pair";
  for (auto [Index, Part] : llvm::enumerate(About.TypeArguments)) {
    std::string Name = !Pair   ? "get<" + std::to_string(Index) + ">()"
                       : Index ? "second"
                               : "first";
    Unit.addField(&Subject, Name, Part).Reference =
        llvm::is_contained(About.ReferenceArguments, Index);
  }
  return true;
}

bool Definer::owner() {
  const Type *Deleter = typeArgument(Ty, 1),
             *Pointer = memberType(Ty, "pointer");
  if (!Deleter || !isKind(Pointer, TypeKind::Pointer) ||
      !Subject.Library->ReferenceArguments.empty())
    return false;
  if (libraryName(Deleter) == "default_delete")
    return state(HeldName, Unit.ownerOf(Pointer->Element));
  // With another deleter, two of them may well point to one object.
  return state(HeldName, Pointer) && state("get_deleter()", Deleter);
}

bool Definer::sharer() {
  if (!First || First->Kind == TypeKind::Array)
    return false;
  state(HeldName, Unit.pointerTo(First, true));
  if (First->Kind == TypeKind::Void)
    hidden("inert", Unit.boolType());
  return true;
}

bool Definer::iterator(Family Kind) {
  const Type *Element = nullptr;
  if (const Type *Selecting = selectingView(Ty)) {
    const Type *Map = fieldOf(Selecting, slot::Only).Ty;
    Element = Unit.pointerTo(elementType(Map->Element), Map->Writable);
  } else {
    Element = Unit.pointerTo(memberType(Ty, "value_type"), writable());
  }
  if (Kind == Family::Iterator) {
    state(CurrentName, Element);
    if (isAmong(libraryName(Ty), "_Deque_iterator __deque_iterator"))
      hidden("generation", sizeType(Unit));
    return true;
  }
  hidden("cell", Unit.pointerTo(nodeIdType(Unit), false));
  hidden("nodes", Element);
  return true;
}

bool Definer::define(Family Kind) {
  const std::vector<std::optional<Integer>> &Values =
      Subject.Library->ValueArguments;
  switch (Kind) {
  case Family::None:
    return false;
  case Family::Vector:
  case Family::Deque:
  case Family::String:
    return sequence(Kind);
  case Family::List:
    return nodes(First);
  case Family::Table:
    return table();
  case Family::Array:
    return First && Values.size() == 2 && Values[1] &&
           payload("", Unit.arrayOf(First, std::int64_t(*Values[1])));
  case Family::Span:
  case Family::StringView:
    return view(Kind);
  case Family::Subrange:
    return First == typeArgument(Ty, 1) && state("begin()", First) &&
           state("end()", First);
  case Family::Adapted:
    return adapted();
  case Family::Bitset:
    return Values.size() == 1 && Values[0] &&
           payload("", Unit.arrayOf(Unit.boolType(), std::int64_t(*Values[0])));
  case Family::Variant:
    return variant();
  case Family::Stack:
  case Family::Queue:
    return payload(UnderlyingName, typeArgument(Ty, 1));
  case Family::PriorityQueue:
    return typeArgument(Ty, 2) &&
           payload(UnderlyingName, typeArgument(Ty, 1)) &&
           state("comp", typeArgument(Ty, 2));
  case Family::Optional:
    return First && First->Kind != TypeKind::Void &&
           state("has_value()", Unit.boolType()) && payload("value()", First);
  case Family::NodeHandle: {
    // One library names the element second, the other its allocator.
    const Type *Element = typeArgument(Ty, 1);
    if (libraryName(Element) == "allocator")
      Element = typeArgument(Element, 0);
    else if (libraryName(Ty) != "_Node_handle")
      return false;
    return state(TruthName, Unit.boolType()) && payload("value()", Element);
  }
  case Family::Tuple:
  case Family::Binder:
    return tuple();
  case Family::ReferenceWrapper:
    return First && state(HeldName, Unit.pointerTo(First, true));
  case Family::UniquePtr:
    return owner();
  case Family::SharedPtr:
  case Family::WeakPtr:
    return sharer();
  case Family::Function:
    return state(TruthName, Unit.boolType());
  case Family::Iterator:
  case Family::NodeIterator:
    return iterator(Kind);
  case Family::ReverseIterator:
  case Family::MoveIterator:
    return state("base()", First);
  case Family::Inserter:
    return First && state("container", Unit.pointerTo(First, true));
  case Family::BitReference:
    return state("bit", Unit.pointerTo(Unit.boolType(), true));
  case Family::Ordering:
    return state("value", Unit.integerType(8, true));
  case Family::Atomic:
    return First && First->isScalar() && state("load()", First);
  case Family::Duration:
    return First &&
           (First->Kind == TypeKind::Integer ||
            First->Kind == TypeKind::Float) &&
           state("count()", First);
  case Family::TimePoint:
    return familyOf(typeArgument(Ty, 1)) == Family::Duration &&
           state("time_since_epoch()", typeArgument(Ty, 1));
  case Family::Lock:
    // Locking a user's own kind of mutex runs the user's code.
    return llvm::all_of(Subject.Library->TypeArguments, [](const Type *Mutex) {
      return familyOf(Mutex) == Family::Lock;
    });
  case Family::LockHolder:
    return familyOf(First) == Family::Lock &&
           state("owns_lock()", Unit.boolType()) &&
           state("mutex()", Unit.boolType());
  case Family::SharedBase:
  case Family::Stream:
  case Family::Exception:
  case Family::Stateless:
    return true;
  }
  llvm_unreachable("every family is handled");
}

} // namespace

const Field &fieldOf(const Type *Ty, unsigned Slot) {
  return *Ty->Record->Fields[Slot];
}

const Type *elementType(const Type *Ty) {
  unsigned Slot = familyOf(Ty) == Family::Array ? slot::Only : slot::Elements;
  return fieldOf(Ty, Slot).Ty->Element;
}

unsigned contentSlot(const Type *Text) {
  return Text->Record->Fields.size() - 1;
}

const Type *sizeType(Program &Unit) { return Unit.integerType(63, false); }

const Type *nodeIdType(Program &Unit) {
  return Unit.integerType(ContentIdBits + 1, true);
}

bool isEnumeration(const Program &Unit, const Type *Ty) {
  // Integer types are unique, while each enumeration is a type of its own.
  return Ty->Kind == TypeKind::Integer &&
         Ty != const_cast<Program &>(Unit).integerType(Ty->Bits, Ty->Signed);
}

} // namespace invar::library

void invar::defineLibraryClass(Class &Subject, Program &Unit) {
  if (Subject.Library && !Subject.Library->Modelled)
    Subject.Library->Modelled =
        library::Definer(Subject, Unit).define(library::familyByName(Subject));
}

bool invar::isUnspoken(const Field &Member) {
  using namespace library;
  return Member.Hidden || Member.Name.empty() ||
         (Member.Owner->Library &&
          llvm::is_contained({HeldName, CurrentName, UnderlyingName},
                             Member.Name));
}

bool invar::isTruthValue(const Field &Member) {
  return Member.Name == library::TruthName;
}

bool invar::isFirstIndex(const Field &Member) {
  return Member.Hidden && Member.Name == library::FirstIndexName;
}

const invar::Field *invar::charactersBehind(const Field &Member) {
  using namespace library;
  if (!Member.Hidden || !Member.Owner ||
      familyOf(Member.Owner->Ty) != Family::String)
    return nullptr;
  const Type *String = Member.Owner->Ty;
  return &Member == &fieldOf(String, contentSlot(String))
             ? &fieldOf(String, slot::Elements)
             : nullptr;
}
