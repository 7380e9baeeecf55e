// Members of vector, deque, list and string, and those that every range has.

#include "Containers.h"
#include "Text.h"

namespace invar::library {
namespace {

Term size(Model &M) { return viewOf(M, M.Self).Count; }

void requireElement(Model &M) {
  M.require(M.Terms.less(M.number(0), size(M)),
            "'" + M.Name.str() + "' may be called on an empty container");
}

void giveElement(Model &M, Term Offset) {
  if (M.returnsNothing())
    return;
  Operand Element = viewOf(M, M.Self)[Offset];
  if (M.Call.Result.How != Category::ConstLValue)
    exposeCharacters(M, M.Self);
  M.give(Element);
}

void popBack(Model &M) {
  requireElement(M);
  Term Last = M.Terms.plus(size(M), -1);
  if (hasNodes(M.Self.Ty) || isText(M.Self.Ty))
    return erase(M, M.Self, Last, M.number(1));
  Operand Element = viewOf(M, M.Self)[Last];
  M.set(M.Self, slot::Size, Last);
  destroy(M, Element);
}

void insertAtIterator(Model &M) {
  if (!M.accept(isIterator(M.Arguments[0].Ty)))
    return;
  Term Offset = offsetOf(M, M.Self, M.Arguments[0], 0);
  insert(M, M.Self, Offset, insertedAtIterator(M));
  giveCursor(M, shifted(M, viewOf(M, M.Self).Begin, Offset));
}

void resize(Model &M) {
  Supply Extra = parseSupply(M, M.Arguments);
  Term Wanted = Extra.Count, Size = size(M);
  Extra.Count = M.Terms.sub(Wanted, Size);
  M.when(
      M.Terms.less(Wanted, Size),
      [&] { erase(M, M.Self, Wanted, M.Terms.sub(Size, Wanted)); },
      [&] { append(M, M.Self, Extra); });
}

void assignElements(Model &M) {
  Supply From = M.is("assign_range") ? Supply::of(viewOf(M, M.Arguments[0]))
                                     : parseSupply(M, M.Arguments);
  M.allocates();
  replaceElements(M, M.Self, From.Count, [&] { append(M, M.Self, From); });
  M.giveSelf();
}

bool hasCapacity(Model &M) {
  return M.accept(familyOf(M.Self.Ty) == Family::Vector ||
                  familyOf(M.Self.Ty) == Family::String);
}

void shrinkToFit(Model &M) {
  Operand Fitted = M.temporary(M.Self.Ty);
  M.when(M.Code.choose(M.Unit.boolType()), [&] {
    if (familyOf(M.Self.Ty) != Family::Deque && hasCapacity(M))
      M.set(M.Self, slot::Capacity, M.Code.choose(sizeType(M.Unit)));
    moveByHand(M, viewOf(M, M.Self).region());
    retargetStorage(M, M.Self, Fitted.Value);
  });
}

const Entry Sequence[] = {
    {"()", 1, 1, constructFromSame},
    {"()", 0, 2,
     [](Model &M) {
       Supply From = parseSupply(M, M.Arguments);
       if (familyOf(M.Self.Ty) == Family::Deque)
         M.allocates();
       initialize(M, M.Self);
       append(M, M.Self, From);
     }},
    {"~ clear", 0, 0,
     [](Model &M) {
       if (M.is("clear") || !elementType(M.Self.Ty)->isScalar())
         clear(M, M.Self);
     }},
    {"operator=", 1, 1, assignFromSame},
    {"operator= assign assign_range", 1, 2, assignElements},
    {"swap", 1, 1, swapContainers},
    {"push_back emplace_back", 0, Many,
     [](Model &M) {
       append(M, M.Self, Supply::one(M, M.Arguments));
       giveElement(M, M.Terms.plus(size(M), -1));
     }},
    {"push_front emplace_front", 0, Many,
     [](Model &M) {
       insert(M, M.Self, M.number(0), Supply::one(M, M.Arguments));
       giveElement(M, M.number(0));
     }},
    {"append_range", 1, 1,
     [](Model &M) {
       append(M, M.Self, Supply::of(viewOf(M, M.Arguments[0])));
     }},
    {"prepend_range", 1, 1,
     [](Model &M) {
       insert(M, M.Self, M.number(0), Supply::of(viewOf(M, M.Arguments[0])));
     }},
    {"pop_back", 0, 0, popBack},
    {"pop_front", 0, 0,
     [](Model &M) {
       requireElement(M);
       erase(M, M.Self, M.number(0), M.number(1));
     }},
    {"insert emplace insert_range", 1, Many, insertAtIterator},
    {"erase", 1, 2, eraseAtIterators},
    {"resize", 1, 2, resize},
    {"reserve", 1, 1,
     [](Model &M) {
       if (hasCapacity(M))
         reserve(M, M.Self, M.integer(0));
     }},
    {"capacity", 0, 0,
     [](Model &M) {
       if (!hasCapacity(M))
         return;
       Term Capacity = M.get(M.Self, slot::Capacity);
       M.Code.assume(M.Terms.lessEqual(size(M), Capacity));
       M.give(Capacity);
     }},
    {"shrink_to_fit", 0, 0, shrinkToFit},
    {"flip", 0, 0,
     [](Model &M) {
       View Bits = viewOf(M, M.Self);
       Term Offset = M.Terms.variable("i", Sort::Int);
       M.Code.emit(stmt::Fill{Bits.region(), Offset,
                              M.Terms.negation(M.Terms.load(
                                  Bits.Begin.Element, Bits[Offset].Value))});
     }},
};

void giveBound(Model &M) {
  View All = viewOf(M, M.Self);
  bool Reversed = M.is("rbegin crbegin rend crend");
  if (!M.Name.starts_with("c"))
    exposeCharacters(M, M.Self);
  giveCursor(M, M.Name.ends_with("end") != Reversed ? All.end() : All.Begin);
}

void subscript(Model &M) {
  Term Index = M.integer(0), Size = size(M);
  if (M.is("at"))
    M.throwIf(M.Terms.lessEqual(Size, Index), "std::out_of_range");
  else if (familyOf(M.Self.Ty) == Family::String)
    M.require(M.Terms.lessEqual(Index, Size), "index may be out of range");
  else
    M.require(M.Terms.between(M.number(0), Index, Size),
              "index may be out of range");
  giveElement(M, Index);
}

Term hasNoStorage(Model &M, const Operand &Vector) {
  Term Capacity = M.get(Vector, slot::Capacity);
  return M.Terms.both(M.Terms.equal(M.get(Vector, slot::Size), M.number(0)),
                      M.Terms.equal(Capacity, M.number(0)));
}

/// It is null where there is no storage, also through a span.
void giveData(Model &M) {
  exposeCharacters(M, M.Self);
  View All = viewOf(M, M.Self);
  Term Null = M.Terms.boolean(false);
  if (familyOf(M.Self.Ty) == Family::Vector) {
    M.Code.assume(M.Terms.lessEqual(All.Count, M.get(M.Self, slot::Capacity)));
    Null = hasNoStorage(M, M.Self);
  } else if (familyOf(M.Self.Ty) == Family::Span) {
    forEachContainer(M, All.Begin, [&](Operand Container, Term IsIt) {
      if (familyOf(Container.Ty) == Family::Vector)
        Null = M.Terms.either(
            Null, M.Terms.all({All.empty(), IsIt, hasNoStorage(M, Container)}));
    });
  } else if (familyOf(M.Self.Ty) == Family::Array && All.empty()->isTrue()) {
    Null = M.function("an empty array has no data", Sort::Bool, {});
  }
  All.Begin.Position = M.Terms.ite(Null, M.Terms.null(), All.Begin.Position);
  giveCursor(M, All.Begin);
}

const Entry AnyRange[] = {
    {"size length", 0, 0, [](Model &M) { M.give(size(M)); }},
    {"empty", 0, 0, [](Model &M) { M.give(viewOf(M, M.Self).empty()); }},
    {"max_size", 0, 0,
     [](Model &M) {
       if (familyOf(M.Self.Ty) == Family::Array)
         return M.give(size(M));
       Term Limit = M.function("max_size " + M.Self.Ty->Record->DisplayName,
                               Sort::Int, {});
       M.Code.assume(M.Terms.both(
           M.Terms.lessEqual(M.Terms.max(size(M), M.number(1LL << 32)), Limit),
           M.Terms.inRange(Limit, sizeType(M.Unit)->range())));
       if (familyOf(M.Self.Ty) == Family::Vector ||
           familyOf(M.Self.Ty) == Family::String)
         M.Code.assume(M.Terms.lessEqual(M.get(M.Self, slot::Capacity), Limit));
       M.give(Limit);
     }},
    {"begin end cbegin cend rbegin rend crbegin crend", 0, 0, giveBound},
    {"data", 0, 0, giveData},
    {"operator[] at", 1, 1,
     [](Model &M) {
       if (M.accept(!hasNodes(M.Self.Ty)))
         subscript(M);
     }},
    {"front back", 0, 0,
     [](Model &M) {
       requireElement(M);
       giveElement(M, M.is("front") ? M.number(0) : M.Terms.plus(size(M), -1));
     }},
    {"get_allocator", 0, 0,
     [](Model &M) { M.accept(M.returns(Family::Stateless)); }},
};

} // namespace

Table sequenceMembers() { return Sequence; }
Table rangeMembers() { return AnyRange; }

} // namespace invar::library
