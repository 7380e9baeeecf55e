// The members that a string has beyond those of a sequence.

#include "Containers.h"
#include "Text.h"

namespace invar::library {
namespace {

/// The characters that the arguments name, and their id if it is known.
std::pair<Supply, Term> characters(Model &M, const Type *String,
                                   Operands From) {
  bool Plain = From.size() == 2 &&
               From[0].Ty->isScalar() == From[1].Ty->isScalar() &&
               From[0].Ty->Kind == From[1].Ty->Kind && !isText(From[0].Ty);
  if (Plain ||
      (From.size() == 1 && libraryName(From[0].Ty) == "initializer_list"))
    return {parseSupply(M, From), nullptr};
  Text Source = textOf(M, From, elementType(String));
  return {Supply::of(Source.Characters), Source.Id};
}

void constructFrom(Model &M, const Operand &String, Operands From) {
  auto [Source, Id] = characters(M, String.Ty, From);
  initialize(M, String);
  append(M, String, Source);
  if (Id)
    setContentId(M, String, Id);
}

bool isSameString(Model &M) {
  return M.Arguments.size() == 1 && M.Arguments[0].Ty == M.Self.Ty;
}

/// Takes (position, count), both optional, and clips the count.
std::pair<Term, Term> stretch(Model &M, unsigned Given) {
  Term Size = M.get(M.Self, slot::Size);
  Term From = Given > 0 ? M.integer(0) : M.number(0);
  M.throwIf(M.Terms.less(Size, From), "std::out_of_range");
  Term Rest = M.Terms.sub(Size, From);
  return {From, Given > 1 ? M.Terms.min(M.integer(1), Rest) : Rest};
}

std::pair<Term, Term> stretchOfIterators(Model &M) {
  return {offsetOf(M, M.Self, M.Arguments[0], 0),
          viewOf(M, M.Arguments[0], M.Arguments[1]).Count};
}

void replace(Model &M) {
  auto [From, Count] =
      isInteger(M.Arguments[0]) ? stretch(M, 2) : stretchOfIterators(M);
  insert(M, M.Self, M.Terms.add(From, Count),
         characters(M, M.Self.Ty, Operands(M.Arguments).drop_front(2)).first);
  erase(M, M.Self, From, Count);
  M.giveSelf();
}

void concatenate(Model &M) {
  if (!M.accept(M.returns(Family::String)))
    return;
  Operand Sum = M.result();
  constructFrom(M, Sum, constant(M.Self));
  append(M, Sum, characters(M, Sum.Ty, M.Arguments).first);
  for (const Operand &Source : {M.Self, M.Arguments[0]})
    if (Source.How == Category::RValue && Source.Ty == Sum.Ty)
      M.Code.emit(stmt::Havoc{M.Code.object(Source.Value, Source.Ty)});
}

const Entry Members[] = {
    {"()", 1, 3,
     [](Model &M) {
       if (M.accept(!isSameString(M)))
         constructFrom(M, M.Self, M.Arguments);
     }},
    {"operator= assign", 1, 3,
     [](Model &M) {
       if (isSameString(M))
         return assignFromSame(M);
       Operand Made = M.temporary(M.Self.Ty);
       constructFrom(M, Made, M.Arguments);
       assign(M, M.Self, constant(Made));
       M.giveSelf();
     }},
    {"operator+= append", 1, 3,
     [](Model &M) {
       append(M, M.Self, characters(M, M.Self.Ty, M.Arguments).first);
       M.giveSelf();
     }},
    {"operator+", 1, 1, concatenate},
    {"insert", 2, 4,
     [](Model &M) {
       insert(
           M, M.Self, stretch(M, 1).first,
           characters(M, M.Self.Ty, Operands(M.Arguments).drop_front()).first);
       M.giveSelf();
     }},
    {"erase", 0, 2,
     [](Model &M) {
       auto [From, Count] = stretch(M, M.Arguments.size());
       erase(M, M.Self, From, Count);
       M.giveSelf();
     }},
    {"replace", 3, 5, replace},
    {"c_str", 0, 0,
     [](Model &M) {
       View All = viewOf(M, M.Self);
       M.Code.assume(M.Terms.equal(M.scalar(All[All.Count]), M.number(0)));
       M.give(All.Begin.Position);
     }},
    {"convert", 0, 0,
     [](Model &M) {
       if (M.accept(M.returns(Family::StringView)))
         construct(M, M.result(), constant(M.Self));
     }},
};

void literal(Model &M) {
  // Alone, the literal gives its characters too, but only up to a null.
  const std::optional<std::string> &Written = M.Arguments[0].Literal;
  bool Whole = Written && Written->find('\0') == std::string::npos &&
               M.integer(1) == M.number(Written->size());
  if (M.accept(isText(M.Call.Result.Ty)))
    M.call(M.result(), Model::Construct,
           Operands(M.Arguments).drop_back(Whole));
}

/// The text counts as input, which can spell any number or none.
void parseNumber(Model &M) {
  if (!M.accept(isText(M.Arguments[0].Ty)))
    return;
  Term Size = M.get(M.Arguments[0], slot::Size);
  M.throwIf(M.Terms.either(M.Terms.equal(Size, M.number(0)),
                           M.Code.choose(M.Unit.boolType())),
            "std::invalid_argument");
  M.throwIf(M.Code.choose(M.Unit.boolType()), "std::out_of_range");
  if (M.Arguments.size() > 1 && M.accept(isIterator(M.Arguments[1].Ty))) {
    Term Out = M.scalar(M.Arguments[1]), Used = M.Code.choose(sizeType(M.Unit));
    M.Code.assume(M.Terms.between(M.number(1), Used, M.Terms.plus(Size, 1)));
    M.when(M.Terms.differ(Out, M.Terms.null()),
           [&] { M.Code.write(M.Arguments[1].Ty->Element, Out, Used); });
  }
  M.giveArbitrary();
}

const Entry Functions[] = {
    {"operator\"\"s operator\"\"sv", 2, 2, literal},
    {"stoi stol stoll stoul stoull stof stod stold", 1, 3, parseNumber},
};

} // namespace

Table textFunctions() { return Functions; }
Table stringMembers() { return Members; }

} // namespace invar::library
