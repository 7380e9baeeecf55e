// Members of array, span, string_view, initializer_list, subrange and the range
// adaptors.

#include "Text.h"

namespace invar::library {
namespace {

void point(Model &M, const Operand &Object, const View &At, Term Id = nullptr) {
  if (familyOf(Object.Ty) == Family::Subrange) {
    store(M, M.part(Object, 0), At.Begin);
    return store(M, M.part(Object, 1), At.end());
  }
  if (!M.accept(At.Begin.isContiguous()))
    return;
  M.set(Object, slot::Elements, At.Begin.Position);
  M.set(Object, slot::Size, At.Count);
  if (isText(Object.Ty))
    setContentId(M, Object, Id);
}

void constructView(Model &M) {
  Operands From = M.Arguments;
  if (From.empty()) {
    if (M.accept(familyOf(M.Self.Ty) != Family::Subrange))
      point(M, M.Self,
            View(M, {M.Terms.null(), elementType(M.Self.Ty)}, M.number(0)),
            M.number(0));
  } else if (From.size() == 2 && isInteger(From[1])) {
    Term Count = M.integer(1);
    M.require(M.Terms.inRange(Count, sizeType(M.Unit)->range()),
              "the length may be out of range");
    point(M, M.Self, View(M, cursorOf(M, From[0]), Count));
  } else if (From.size() == 2) {
    point(M, M.Self, viewOf(M, From[0], From[1]));
  } else if (isText(M.Self.Ty)) {
    Text Source = textOf(M, From[0]);
    point(M, M.Self, Source.Characters, Source.Id);
  } else {
    exposeCharacters(M, From[0]);
    point(M, M.Self, viewOf(M, From[0]));
  }
}

void narrow(Model &M) {
  TermPool &Terms = M.Terms;
  View All = viewOf(M, M.Self);
  Term Given = M.integer(0), Rest = Terms.sub(All.Count, Given);
  M.require(Terms.lessEqual(Given, All.Count),
            "the length may be out of range");
  Term From = M.is("first remove_suffix") ? M.number(0)
              : M.is("last")              ? Rest
                                          : Given;
  Term Count = M.is("first last") ? Given : Rest;
  if (M.Arguments.size() == 2) {
    Term Wanted = M.integer(1);
    Term Dynamic = Terms.integer(*M.Arguments[1].Ty->range().High);
    Count = Terms.ite(Terms.equal(Wanted, Dynamic), Rest, Wanted);
    M.require(Terms.lessEqual(Count, Rest), "the length may be out of range");
  }
  if (M.Name.starts_with("remove"))
    point(M, M.Self, All.slice(From, Count));
  else if (M.accept(M.returns(Family::Span)))
    point(M, M.result(), All.slice(From, Count));
}

const Entry Members[] = {
    {"()", 0, 2, constructView},
    {"first last subspan remove_prefix remove_suffix", 1, 2, narrow},
    {"size_bytes", 0, 0,
     [](Model &M) {
       const std::uint64_t Each = elementType(M.Self.Ty)->size();
       if (M.accept(Each != 0))
         M.give(M.Terms.wrap(
             M.Terms.mul(M.number(std::int64_t(Each)), viewOf(M, M.Self).Count),
             M.Call.Result.Ty->Bits, /*Signed=*/false));
     }},
};

void applyAdaptor(Model &M) {
  const Operand &Source = M.Self.Ty ? M.Self : M.Arguments[0];
  // After '|', an adaptor of the user's could return any view.
  if (!M.accept(M.returns(Family::Adapted) &&
                !libraryName(M.Arguments[0].Ty).empty()))
    return;
  exposeCharacters(M, Source);
  const Type *Container = fieldOf(M.Call.Result.Ty, slot::Only).Ty->Element;
  if (familyOf(Source.Ty) == Family::Adapted)
    M.set(M.result(), slot::Only, M.get(Source, slot::Only));
  else if (M.accept(Source.Ty == Container))
    M.set(M.result(), slot::Only, Source.Value);
}

const Entry Adaptors[] = {
    {"operator| views::all views::reverse views::keys views::values", 1, 1,
     applyAdaptor},
};

const Entry Adapted[] = {
    {"begin", 0, 0, [](Model &M) { giveCursor(M, viewOf(M, M.Self).Begin); }},
    {"end", 0, 0, [](Model &M) { giveCursor(M, viewOf(M, M.Self).end()); }},
    {"size", 0, 0, [](Model &M) { M.give(viewOf(M, M.Self).Count); }},
    {"empty", 0, 0, [](Model &M) { M.give(viewOf(M, M.Self).empty()); }},
};

const Entry Array[] = {
    {"()", 0, 0,
     [](Model &M) { construct(M, M.part(M.Self, slot::Only), {}); }},
    {"fill", 1, 1,
     [](Model &M) {
       M.call({}, "std::ranges::fill", {M.Self, M.Arguments[0]});
     }},
};

} // namespace

Table viewMembers() { return Members; }
Table adaptedMembers() { return Adapted; }
Table rangeAdaptors() { return Adaptors; }
Table arrayMembers() { return Array; }

} // namespace invar::library
