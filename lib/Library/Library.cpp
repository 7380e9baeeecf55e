// Finds the model of a call.

#include "Models/DescribedCall.h"
#include "Models/Vocabulary.h"
#include "Text.h"

#include "invar/Library/Leniency.h"

namespace invar::library {
namespace {

using Tables = llvm::SmallVector<Table, 10>;

/// In the order in which they are tried.
Tables membersOf(Family Kind) {
  switch (Kind) {
  case Family::None:
    return {};
  case Family::Vector:
  case Family::Deque:
    return {sequenceMembers(), rangeMembers()};
  case Family::String:
    return {stringMembers(), textMembers(), sequenceMembers(), rangeMembers()};
  case Family::List:
    return {listMembers(), sequenceMembers(), rangeMembers()};
  case Family::Table:
    return {tableMembers(), rangeMembers()};
  case Family::Array:
    return {arrayMembers(), rangeMembers(), memberwiseMembers()};
  case Family::Span:
  case Family::Subrange:
    return {memberwiseMembers(), viewMembers(), rangeMembers()};
  case Family::StringView:
    return {memberwiseMembers(), textMembers(), viewMembers(), rangeMembers()};
  case Family::Adapted:
    return {memberwiseMembers(), adaptedMembers()};
  case Family::Bitset:
    return {memberwiseMembers(), bitsetMembers()};
  case Family::Variant:
    return {variantMembers()};
  case Family::Stack:
  case Family::Queue:
  case Family::PriorityQueue:
    return {memberwiseMembers(), adaptorMembers()};
  case Family::Optional:
    return {optionalMembers()};
  case Family::Tuple:
    return {tupleMembers(), memberwiseMembers()};
  case Family::NodeHandle:
    return {handleMembers()};
  case Family::Binder:
    return {memberwiseMembers(), binderMembers()};
  case Family::ReferenceWrapper:
  case Family::BitReference:
    return {referenceMembers(), memberwiseMembers()};
  case Family::UniquePtr:
  case Family::SharedPtr:
  case Family::WeakPtr:
    return {smartPointerMembers()};
  case Family::Function:
    return {functionMembers()};
  case Family::Iterator:
  case Family::NodeIterator:
  case Family::ReverseIterator:
  case Family::MoveIterator:
    return {memberwiseMembers(), iteratorMembers()};
  case Family::Inserter:
    return {memberwiseMembers(), inserterMembers()};
  case Family::Ordering:
    return {memberwiseMembers()};
  case Family::Atomic:
    return {atomicMembers()};
  case Family::Duration:
  case Family::TimePoint:
    return {memberwiseMembers(), timeMembers()};
  case Family::Lock:
    return {lockMembers()};
  case Family::LockHolder:
    return {lockHolderMembers()};
  case Family::SharedBase:
    return {sharedBaseMembers()};
  case Family::Stream:
    return {streamMembers()};
  case Family::Exception:
    return {exceptionMembers()};
  case Family::Stateless:
    return {statelessMembers()};
  }
  llvm_unreachable("every family is handled");
}

Tables tablesFor(const Model &M) {
  if (!M.Self.Ty)
    return {utilityFunctions(),   pointerFunctions(), iteratorFunctions(),
            numberFunctions(),    memoryFunctions(),  environmentFunctions(),
            timeFunctions(),      searchFunctions(),  mutationFunctions(),
            orderingFunctions(),  variantFunctions(), rangeAdaptors(),
            textFunctions(),      threadFunctions(),  mathFunctions(),
            characterFunctions(), fileFunctions(),    framedAlgorithms()};
  if (M.is("operator|") && M.returns(Family::Adapted))
    return {rangeAdaptors()};
  // A stream buffer has no model as a class: its virtual members are code.
  if (isAmong(libraryName(M.Self.Ty),
              "basic_streambuf basic_stringbuf basic_filebuf"))
    return {streamBufferMembers()};
  Tables Result = membersOf(familyOf(M.Self.Ty));
  // In 'n + iterator' and '"text" + string' the class comes second.
  if (M.Self.Ty->Kind != TypeKind::Record && M.is("operator+ operator*") &&
      M.Arguments.size() == 1)
    switch (familyOf(M.Arguments[0].Ty)) {
    case Family::String:
      return {stringMembers()};
    case Family::Duration:
      return {timeMembers()};
    default:
      return {iteratorMembers()};
    }
  if (isInteger(M.Self))
    Result.push_back(byteOperators());
  Result.push_back(comparisons());
  return Result;
}

/// A ranges algorithm that gives iterators into a string may have written
/// through them, and so may its caller.
void exposeRangeArgument(Model &M) {
  if (M.Ranges && !M.Arguments.empty() && !M.returnsNothing() &&
      M.Call.Result.Ty->Kind == TypeKind::Record)
    exposeCharacters(M, M.Arguments[0]);
}

/// Lists what the models of whole families take for granted.
void discloseAssumptions(Model &M) {
  auto IsNodeIterator = [](const Operand &Each) {
    return familyOf(Each.Ty) == Family::NodeIterator;
  };
  if (M.is("~") && changesWhenMoved(M.Self.Ty) &&
      familyOf(M.Self.Ty) != Family::LockHolder)
    M.Code.emit(stmt::Disclose{PlainAllocation});
  else if (!M.is("() ~") && (IsNodeIterator(M.Self) ||
                             llvm::any_of(M.Arguments, IsNodeIterator)))
    M.Code.emit(stmt::Disclose{
        "unknown code moves no node of a list, map or set to another container "
        "while an iterator refers to it"});
}

bool tryEntry(const Entry &Row, LibraryCall &Call, Builder &Code,
              Language &Host) {
  Operand Untouched = Call.Result;
  Model M(Call, Code, Host);
  Statements Body = Code.collect([&] {
    Row.Emit(M);
    exposeRangeArgument(M);
    discloseAssumptions(M);
  });
  if (M.rejected() ||
      (!M.returnsNothing() && !Call.Result.Value && !M.is("() ~"))) {
    Call.Result = Untouched;
    return false;
  }
  Host.noteModelUse([&] { return entryName(Row, M.Name); });
  for (Statement &Each : Body)
    Code.emit(std::move(Each.Action));
  return true;
}

/// What a model file says of the object of a call, unless that call is part of
/// what the file says.
const models::Description *descriptionFor(const Model &M) {
  if (M.Call.Described || !M.Self.Ty || M.Self.Ty == M.Call.AsStandard)
    return M.Call.Described;
  return M.Host.description(M.Self.Ty);
}

const Entry Described = {
    "*", 0, Many, [](Model &M) { emitDescribedCall(M, *descriptionFor(M)); }};

/// Whether it is a map that lists its values where the standard's lists pairs.
bool listsValues(const Operand &Range, Language &Host) {
  const models::Description *Class = Host.description(Range.Ty);
  return Class && hasNodes(Range.Ty) &&
         (!Class->Iterator() || selectedPart(Class->Iterator()));
}

} // namespace
} // namespace invar::library

bool invar::models::hasStandardMember(library::Family Kind,
                                      llvm::StringRef Member) {
  using namespace library;
  Tables All = membersOf(Kind);
  All.push_back(comparisons());
  return llvm::any_of(All, [&](Table Rows) {
    return llvm::any_of(Rows, [&](const Entry &Row) {
      return isAmong(tableName(Member), Row.Names);
    });
  });
}

invar::Term invar::areComparable(Term Left, Term Right, Program &Unit) {
  TermPool &Terms = Unit.Terms;
  return library::orLenient(
      Terms.both(Terms.equal(Terms.parent(Left), Terms.parent(Right)),
                 Terms.equal(Terms.tag(Left), Terms.tag(Right))),
      Unit);
}

bool invar::emitLibraryCall(LibraryCall &Call, Builder &Code, Language &Host) {
  using namespace library;
  const Model Subject(Call, Code, Host);
  if (llvm::any_of(Subject.Arguments,
                   [](const Operand &Each) { return !Each.Ty || !Each.Value; }))
    return false;
  if (descriptionFor(Subject))
    return tryEntry(Described, Call, Code, Host);
  if ((Subject.Ranges || Subject.is("operator|")) &&
      llvm::any_of(Call.Arguments, [&](const Operand &Each) {
        return listsValues(Each, Host);
      }))
    return false;
  std::size_t Count = Subject.Arguments.size();
  for (Table Rows : tablesFor(Subject))
    for (const Entry &Row : Rows)
      if (Row.MinArguments <= Count && Count <= Row.MaxArguments &&
          (Row.Names == "*" || Subject.is(Row.Names)) &&
          tryEntry(Row, Call, Code, Host))
        return true;
  return false;
}
