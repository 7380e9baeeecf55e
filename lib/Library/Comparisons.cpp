// Comparison operators of library classes.

#include "Models/DescribedCall.h"
#include "Nodes.h"
#include "Text.h"
#include "Time.h"

namespace invar::library {
namespace {

/// The value of an ordering that is neither less, equal nor greater.
constexpr std::int64_t Unordered = 2;

bool isEquality(llvm::StringRef Operator) { return isAmong(Operator, "== !="); }

Term compareIntegers(TermPool &Terms, llvm::StringRef Operator, Term Left,
                     Term Right) {
  if (isEquality(Operator))
    return Operator == "==" ? Terms.equal(Left, Right)
                            : Terms.differ(Left, Right);
  if (Operator.starts_with(">"))
    std::swap(Left, Right);
  return Operator.ends_with("=") ? Terms.lessEqual(Left, Right)
                                 : Terms.less(Left, Right);
}

using Relation = llvm::function_ref<Term(const Operand &, const Operand &)>;

/// Every operator, as the library derives it from '==' and '<'.
Term derive(Model &M, llvm::StringRef Operator, const Operand &Left,
            const Operand &Right, Relation Equal, Relation Less) {
  Term Base = isEquality(Operator)        ? Equal(Left, Right)
              : isAmong(Operator, "< >=") ? Less(Left, Right)
                                          : Less(Right, Left);
  return isAmong(Operator, "== < >") ? Base : M.Terms.negation(Base);
}

Term tablesEqual(Model &M, const Operand &Left, const Operand &Right) {
  NodeStore Mine(M, Left), Theirs(M, Right);
  if (!M.accept(Mine.Keys.idIsCode()))
    return M.Terms.boolean(false);
  return M.all(M.number(0), Mine.size(), [&](Term Position) {
    Term Id = Mine.idAt(Position);
    return M.select(
        Theirs.contains(Id),
        [&] { return compare(M, "==", Mine.node(Id), Theirs.node(Id)); },
        [&] { return M.Terms.boolean(false); });
  });
}

Term rangesEqual(Model &M, const Operand &Left, const Operand &Right) {
  View Mine = viewOf(M, Left), Theirs = viewOf(M, Right);
  auto SameElements = [&] {
    if (libraryName(Left.Ty).starts_with("unordered"))
      return tablesEqual(M, Left, Right);
    return M.all(Mine.low(), Mine.high(), [&](Term Index) {
      return compare(M, "==", Mine.at(Index),
                     Theirs.at(Theirs.matching(Mine, Index)));
    });
  };
  return M.select(M.Terms.equal(Mine.Count, Theirs.Count), SameElements,
                  [&] { return M.Terms.boolean(false); });
}

/// Whether its '==' and '<' agree, and are none of the user's.
bool isTotallyOrdered(Model &M, const Type *Ty) {
  return !holdsAny(Ty, [&](const Type *Part) {
    return isUserClass(Part) || Part->Kind == TypeKind::Float ||
           Part->isAddress() || hasOwnComparison(M, Part);
  });
}

Term orderRanges(Model &M, llvm::StringRef Operator, const Operand &Left,
                 const Operand &Right) {
  View Mine = viewOf(M, Left), Theirs = viewOf(M, Right);
  Term Shared = M.Terms.min(Mine.Count, Theirs.Count);
  Term At = M.first(M.number(0), Shared, [&](Term Offset) {
    return M.Terms.negation(compare(M, "==", Mine[Offset], Theirs[Offset]));
  });
  return M.select(
      M.Terms.less(At, Shared),
      [&] { return compare(M, Operator, Mine[At], Theirs[At]); },
      [&] {
        return compareIntegers(M.Terms, Operator, Mine.Count, Theirs.Count);
      });
}

Term compareTuples(Model &M, llvm::StringRef Operator, const Operand &Left,
                   const Operand &Right, unsigned Slot = 0) {
  if (Slot == Left.Ty->Record->Fields.size())
    return M.Terms.boolean(isAmong(Operator, "== <= >="));
  Operand Mine = M.part(Left, Slot), Theirs = M.part(Right, Slot);
  // A user's '==' need not agree with the ordering, nor exist.
  Term Tied =
      isEquality(Operator) ||
              (Mine.Ty->isScalar() && !hasOwnComparison(M, Mine.Ty))
          ? compare(M, "==", Mine, Theirs)
          : M.Terms.negation(M.Terms.either(compare(M, "<", Mine, Theirs),
                                            compare(M, "<", Theirs, Mine)));
  return M.select(
      Tied, [&] { return compareTuples(M, Operator, Left, Right, Slot + 1); },
      [&] {
        return isEquality(Operator)
                   ? M.Terms.boolean(Operator == "!=")
                   : compare(M, Operator.take_front(), Mine, Theirs);
      });
}

Term compareOptionals(Model &M, llvm::StringRef Operator, const Operand &Left,
                      const Operand &Right) {
  auto IsOptional = [](const Operand &Side) {
    return familyOf(Side.Ty) == Family::Optional;
  };
  auto Engaged = [&](const Operand &Side) {
    return IsOptional(Side)
               ? M.get(Side, slot::Engaged)
               : M.Terms.boolean(libraryName(Side.Ty) != "nullopt_t");
  };
  auto Value = [&](const Operand &Side) {
    return IsOptional(Side) ? M.part(Side, slot::Payload) : Side;
  };
  Term Mine = Engaged(Left), Theirs = Engaged(Right);
  return M.select(
      M.Terms.both(Mine, Theirs),
      [&] { return compare(M, Operator, Value(Left), Value(Right)); },
      [&] {
        return compareIntegers(M.Terms, Operator, M.indicator(Mine),
                               M.indicator(Theirs));
      });
}

Term compareOrdering(Model &M, llvm::StringRef Operator, const Operand &Left,
                     const Operand &Right) {
  // The other side is an ordering too, or the literal 0.
  auto Value = [&](const Operand &Side) {
    return familyOf(Side.Ty) == Family::Ordering ? M.get(Side, slot::Only)
                                                 : M.number(0);
  };
  Term Mine = Value(Left), Theirs = Value(Right);
  Term Holds = compareIntegers(M.Terms, Operator, Mine, Theirs);
  auto Ordered = [&](Term Side) {
    return M.Terms.between(M.number(-1), Side, M.number(Unordered));
  };
  return isEquality(Operator)
             ? Holds
             : M.Terms.all({Holds, Ordered(Mine), Ordered(Theirs)});
}

/// Null if the operands have no comparison of the library's that is modelled.
Term compareModelled(Model &M, llvm::StringRef Operator, const Operand &Left,
                     const Operand &Right) {
  Family Mine = familyOf(Left.Ty), Theirs = familyOf(Right.Ty);
  auto Either = [&](Family Kind) { return Mine == Kind || Theirs == Kind; };
  if (Either(Family::Optional))
    return compareOptionals(M, Operator, Left, Right);
  if (Either(Family::Ordering))
    return compareOrdering(M, Operator, Left, Right);
  if ((isText(Left.Ty) || isText(Right.Ty)) && isTextual(Left) &&
      isTextual(Right))
    return derive(
        M, Operator, Left, Right,
        [&](auto &A, auto &B) {
          return textEqual(M, textOf(M, A), textOf(M, B));
        },
        [&](auto &A, auto &B) {
          return textLess(M, textOf(M, A), textOf(M, B));
        });
  if (Either(Family::UniquePtr) || Either(Family::SharedPtr) ||
      Either(Family::BitReference)) {
    auto Plain = [&](const Operand &Side) {
      if (familyOf(Side.Ty) == Family::BitReference)
        return value(M.truth(Side), M.Unit.boolType());
      return familyOf(Side.Ty) == Family::None ? Side : M.part(Side, 0);
    };
    return compareTotally(M, Operator, Plain(Left), Plain(Right));
  }
  if (Either(Family::Function) && isEquality(Operator))
    return M.Terms.equal(
        M.get(Mine == Family::Function ? Left : Right, slot::Engaged),
        M.Terms.boolean(Operator == "!="));
  if (Mine != Theirs || Mine == Family::None)
    return nullptr;
  if (isIterator(Left.Ty)) {
    Cursor From = cursorOf(M, Left), To = cursorOf(M, Right);
    Term Steps = checkedDistance(M, Left, Right);
    // A node is in one container, so equal iterators are too.
    if (From.Nodes && isEquality(Operator))
      return compareIntegers(M.Terms, Operator, From.Position, To.Position);
    if (isEquality(Operator))
      M.Code.assume(
          M.Terms.implies(M.Terms.equal(M.number(0), Steps),
                          M.Terms.equal(M.Terms.parent(From.Position),
                                        M.Terms.parent(To.Position))));
    return compareIntegers(M.Terms, Operator, M.number(0), Steps);
  }
  if (Mine == Family::Tuple &&
      Left.Ty->Record->Fields.size() == Right.Ty->Record->Fields.size())
    return compareTuples(M, Operator, Left, Right);
  if (Mine == Family::Duration || Mine == Family::TimePoint) {
    auto [A, B] = commonTicks(M, Left, Right);
    return compare(M, Operator, A, B);
  }
  if (Mine == Family::Stack || Mine == Family::Queue)
    return compare(M, Operator, M.part(Left, 0), M.part(Right, 0));
  if (isRange(Left.Ty) && Left.Ty == Right.Ty && isEquality(Operator))
    return M.Terms.equal(rangesEqual(M, Left, Right),
                         M.Terms.boolean(Operator == "=="));
  if (isRange(Left.Ty) && Left.Ty == Right.Ty &&
      isTotallyOrdered(M, elementType(Left.Ty)))
    return orderRanges(M, Operator, Left, Right);
  return nullptr;
}

void compareOperands(Model &M) {
  auto Holds = [&](llvm::StringRef Operator) {
    Term Result = compareModelled(M, Operator, constant(M.Self),
                                  constant(M.Arguments[0]));
    return M.accept(Result) ? M.Code.keep(Result) : M.Terms.boolean(false);
  };
  if (!M.is("operator<=>"))
    return M.give(Holds(M.Name.drop_front(std::strlen("operator"))));
  if (!M.accept(M.returns(Family::Ordering)))
    return;
  Term Rest = M.number(0);
  if (libraryName(M.Call.Result.Ty) == "partial_ordering")
    Rest = M.Terms.ite(Holds("=="), Rest, M.number(Unordered));
  Term Less = Holds("<"), Greater = Holds(">");
  M.set(
      M.result(), slot::Only,
      M.Terms.ite(Less, M.number(-1), M.Terms.ite(Greater, M.number(1), Rest)));
}

/// Whether argument-dependent lookup on it reaches a namespace of the user's.
bool namesUserType(Model &M, const Type *Ty) {
  if (!Ty)
    return false;
  if (!Ty->Record)
    return isEnumeration(M.Unit, Ty) || namesUserType(M, Ty->Element);
  return libraryName(Ty).empty() ||
         llvm::any_of(Ty->Record->Library->TypeArguments,
                      [&](const Type *Each) { return namesUserType(M, Each); });
}

/// Whether the operator on a library class is the user's, as one on a pair of
/// the user's classes can be.
bool isOverloaded(Model &M, llvm::StringRef Operator, const Operand &Left,
                  const Operand &Right) {
  if (comparesOtherwise(M, Left.Ty, Operator))
    return true;
  auto IsOperand = [&](const Type *Ty) {
    return familyOf(Ty) != Family::None && (Ty == Left.Ty || Ty == Right.Ty);
  };
  if ((!IsOperand(Left.Ty) && !IsOperand(Right.Ty)) ||
      (!namesUserType(M, Left.Ty) && !namesUserType(M, Right.Ty)))
    return false;
  return llvm::any_of(
      callsIn(M, [&] { M.Host.binary(Operator, Left, Right); }),
      [&](const stmt::Call &Each) {
        return Each.Callee && !Each.Callee->Library &&
               llvm::any_of(Each.Arguments, [&](const Argument &Given) {
                 return IsOperand(Given.Ty) || IsOperand(Given.Ty->Element);
               });
      });
}

Term orderPointers(Model &M, llvm::StringRef Operator, const Operand &Left,
                   const Operand &Right) {
  TermPool &Terms = M.Terms;
  Term Mine = M.scalar(Left), Theirs = M.scalar(Right);
  Term MyRank = M.function("pointer.rank", Sort::Int, Mine);
  Term TheirRank = M.function("pointer.rank", Sort::Int, Theirs);
  // An object and its first member differ here, and yet have one address.
  if (Left.Ty->Element == Right.Ty->Element &&
      Left.Ty->Element->Kind != TypeKind::Void)
    M.Code.assume(
        Terms.equal(Terms.equal(Mine, Theirs), Terms.equal(MyRank, TheirRank)));
  Term OneArray =
      Terms.all({Terms.equal(Terms.parent(Mine), Terms.parent(Theirs)),
                 Terms.equal(Terms.tag(Mine), M.number(ElementTag)),
                 Terms.equal(Terms.tag(Theirs), M.number(ElementTag))});
  return Terms.ite(
      OneArray,
      compareIntegers(Terms, Operator, Terms.index(Mine), Terms.index(Theirs)),
      compareIntegers(Terms, Operator, MyRank, TheirRank));
}

const Entry Operators[] = {
    {"operator== operator!= operator< operator> operator<= operator>= "
     "operator<=>",
     1, 1, compareOperands},
};

} // namespace

Table comparisons() { return Operators; }

bool hasOwnComparison(Model &M, const Type *Ty) {
  if (comparesOtherwise(M, Ty, "==") || comparesOtherwise(M, Ty, "<"))
    return true;
  if (familyOf(Ty) != Family::None && namesUserType(M, Ty)) {
    bool Found = false;
    M.Code.collect([&] {
      Operand Any = constant(M.temporary(Ty));
      for (llvm::StringRef Operator : {"==", "<", ">"})
        Found = Found || isOverloaded(M, Operator, Any, Any);
    });
    return Found;
  }
  if (!isEnumeration(M.Unit, Ty))
    return false;
  return !callsIn(M, [&] {
            Operand Any = constant(M.temporary(Ty));
            for (llvm::StringRef Operator : {"==", "!=", "<", ">", "<=", ">="})
              M.Host.binary(Operator, Any, Any);
          }).empty();
}

Term compare(Model &M, llvm::StringRef Operator, const Operand &Left,
             const Operand &Right) {
  if (isInteger(Left) && isInteger(Right) &&
      Left.Ty->Signed == Right.Ty->Signed && !hasOwnComparison(M, Left.Ty) &&
      !hasOwnComparison(M, Right.Ty))
    return compareIntegers(M.Terms, Operator, M.scalar(Left), M.scalar(Right));
  if (isEquality(Operator) &&
      ((Left.Ty->isAddress() && Right.Ty->isAddress()) ||
       (Left.Ty == Right.Ty && Left.Ty->Kind == TypeKind::Bool)))
    return compareIntegers(M.Terms, Operator, M.scalar(Left), M.scalar(Right));
  // The ranges algorithms compare by ranges::less.
  if (M.Ranges && Left.Ty->isAddress() && Right.Ty->isAddress())
    return orderPointers(M, Operator, Left, Right);
  if (!isOverloaded(M, Operator, Left, Right))
    if (Term Result = compareModelled(M, Operator, Left, Right))
      return Result;
  return M.truth(M.Host.binary(Operator, Left, Right));
}

Term compareTotally(Model &M, llvm::StringRef Operator, const Operand &Left,
                    const Operand &Right) {
  return Left.Ty->isAddress() && Right.Ty->isAddress() && !isEquality(Operator)
             ? orderPointers(M, Operator, Left, Right)
             : compare(M, Operator, Left, Right);
}

} // namespace invar::library
