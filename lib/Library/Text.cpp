// The characters of strings, views, literals and C strings, and the queries
// that strings and views share.

#include "Text.h"

namespace invar::library {
namespace {

/// The characters of a longer literal are not tracked.
constexpr std::size_t MaxLiteral = 32;

Term literalId(Model &M, llvm::StringRef Literal) {
  if (Literal.size() > SpelledBytes)
    return nullptr;
  Integer Id(0);
  for (unsigned char Byte : Literal.bytes())
    Id = Id * 256 + Byte;
  return M.Terms.integer(Id * powerOfTwo(ContentIdBits - 8 * Literal.size()));
}

Text literalText(Model &M, const Operand &Source) {
  std::string Literal = Source.Literal->substr(0, Source.Literal->find('\0'));
  View Characters(M, cursorOf(M, constant(Source)), M.number(Literal.size()));
  if (Literal.size() > MaxLiteral)
    return {Characters};
  const Type *Ty = Characters.Begin.Element;
  for (auto [Index, Byte] : llvm::enumerate(Literal))
    M.Code.assume(
        M.Terms.equal(M.Terms.load(Ty, Characters[M.number(Index)].Value),
                      M.Terms.wrap(M.number(Byte), 8, Ty->Signed)));
  return {Characters, literalId(M, Literal), Literal};
}

Term character(Model &M, const Text &Source, Term Offset) {
  return M.scalar(Source.Characters[Offset]);
}

/// Whether Part occurs at Offset in Whole, which has room for it.
Term occursAt(Model &M, const Text &Whole, const Text &Part, Term Offset) {
  auto Same = [&](Term Index) {
    return M.Terms.equal(character(M, Whole, M.Terms.add(Offset, Index)),
                         character(M, Part, Index));
  };
  Term Length = Part.Characters.Count;
  if (!Length->isConstant() || Length->Value > std::int64_t(MaxLiteral))
    return M.all(M.number(0), Length, Same);
  llvm::SmallVector<Term> Each;
  for (std::int64_t Index = 0; Index < Length->Value; ++Index)
    Each.push_back(Same(M.number(Index)));
  return M.Terms.all(Each);
}

Term sameCharacters(Model &M, const Text &Left, const Text &Right) {
  return M.Terms.both(
      M.Terms.equal(Left.Characters.Count, Right.Characters.Count),
      occursAt(M, Left, Right, M.number(0)));
}

Term charactersLess(Model &M, const Text &Left, const Text &Right) {
  Term Shared = M.Terms.min(Left.Characters.Count, Right.Characters.Count);
  auto Unsigned = [&](const Text &Source, Term Offset) {
    const Type *Ty = Source.Characters.Begin.Element;
    return M.Terms.wrap(character(M, Source, Offset), Ty->Bits,
                        Ty->Bits > 8 && Ty->Signed);
  };
  Term At = M.first(M.number(0), Shared, [&](Term Offset) {
    return M.Terms.differ(character(M, Left, Offset),
                          character(M, Right, Offset));
  });
  return M.Terms.ite(
      M.Terms.less(At, Shared),
      M.Terms.less(Unsigned(Left, At), Unsigned(Right, At)),
      M.Terms.less(Left.Characters.Count, Right.Characters.Count));
}

/// Assumes that a relation between ids is the one between their characters.
/// Facts with a new unknown do not outlive the body of a quantifier, so a
/// clause over many strings does not pay for one more level of search.
void assumeAgreement(Model &M, Term OfIds, Term OfCharacters) {
  Term Holds = M.Code.choose(M.Unit.boolType());
  M.Code.assume(M.Terms.equal(Holds, OfIds));
  M.Code.assume(M.Terms.equal(Holds, OfCharacters));
}

Term notFound(Model &M) {
  return M.Terms.integer(*M.Call.Result.Ty->range().High);
}

/// The text that a search looks for. Takes (text), (character) or (pointer,
/// position, count), where the position is not its concern.
Text needle(Model &M) {
  llvm::SmallVector<Operand, 2> Parts{M.Arguments[0]};
  if (M.Arguments.size() == 3)
    Parts.push_back(M.Arguments[2]);
  return textOf(M, Parts, elementType(M.Self.Ty));
}

void search(Model &M) {
  if (!M.accept(isKind(M.Call.Result.Ty, TypeKind::Integer)))
    return;
  TermPool &Terms = M.Terms;
  Text Whole = textOf(M, M.Self), Part = needle(M);
  bool Substring = M.is("find rfind");
  auto Matches = [&](Term Offset) {
    if (Substring)
      return occursAt(M, Whole, Part, Offset);
    Term Here = character(M, Whole, Offset);
    Term Listed = Part.Characters.any(
        [&](const Operand &Each) { return Terms.equal(M.scalar(Each), Here); });
    return M.Name.contains("not") ? Terms.negation(Listed) : Listed;
  };
  Term Last = Terms.sub(Whole.Characters.Count,
                        Substring ? Part.Characters.Count : M.number(1));
  bool Given = M.Arguments.size() > 1;
  if (M.Name == "rfind" || M.Name.contains("last")) {
    Term From = Given ? Terms.min(M.integer(1), Last) : Last;
    Term Back = M.first(M.number(0), Terms.plus(From, 1), [&](Term Steps) {
      return Matches(Terms.sub(From, Steps));
    });
    return M.give(Terms.ite(Terms.lessEqual(Back, From), Terms.sub(From, Back),
                            notFound(M)));
  }
  Term Found =
      M.first(Given ? M.integer(1) : M.number(0), Terms.plus(Last, 1), Matches);
  M.give(Terms.ite(Terms.lessEqual(Found, Last), Found, notFound(M)));
}

void hasAffix(Model &M) {
  Text Whole = textOf(M, M.Self), Part = needle(M);
  Term Slack = M.Terms.sub(Whole.Characters.Count, Part.Characters.Count);
  auto At = [&](Term Offset) { return occursAt(M, Whole, Part, Offset); };
  if (M.is("contains"))
    return M.give(M.Terms.lessEqual(
        M.first(M.number(0), M.Terms.plus(Slack, 1), At), Slack));
  M.give(M.Terms.both(M.Terms.lessEqual(M.number(0), Slack),
                      At(M.is("starts_with") ? M.number(0) : Slack)));
}

void substring(Model &M) {
  if (!M.accept(isText(M.Call.Result.Ty)))
    return;
  llvm::SmallVector<Operand, 3> Parts{constant(M.Self)};
  Parts.append(M.Arguments);
  View Part = textOf(M, Parts, elementType(M.Self.Ty)).Characters;
  const Type *Pointer = M.Unit.pointerTo(Part.Begin.Element, false);
  construct(M, M.result(),
            {value(Part.Begin.Position, Pointer),
             value(Part.Count, sizeType(M.Unit))});
}

/// Takes (text), or (position, count) and then any way to name a text.
void compareTexts(Model &M) {
  const Type *Character = elementType(M.Self.Ty);
  Operands All = M.Arguments;
  unsigned Own = All.size() > 2 ? 2 : 0;
  llvm::SmallVector<Operand, 3> Mine{M.Self};
  llvm::append_range(Mine, All.take_front(Own));
  Text Left = textOf(M, Mine, Character);
  Text Right = textOf(M, All.drop_front(Own), Character);
  // Only the sign is specified.
  Term Size =
      Left.Id && Right.Id
          ? M.function("compare.magnitude", Sort::Int, {Left.Id, Right.Id})
          : M.Code.choose(M.Unit.integerType(31, false));
  M.Code.assume(M.Terms.between(M.number(1), Size, M.number(1LL << 31)));
  Term Same = textEqual(M, Left, Right);
  M.give(M.Terms.ite(
      Same, M.number(0),
      M.Terms.ite(textLess(M, Left, Right), M.Terms.minus(Size), Size)));
}

void copyOut(Model &M) {
  Operand From = M.Arguments.size() > 2 ? M.Arguments[2]
                                        : value(M.number(0), sizeType(M.Unit));
  View Part = textOf(M, {M.Self, From, M.Arguments[1]}, elementType(M.Self.Ty))
                  .Characters;
  View Target(M, cursorOf(M, M.Arguments[0]), Part.Count);
  M.Code.emit(stmt::Copy{Target.region(), Part.Begin.Position});
  M.give(Part.Count);
}

const Entry Members[] = {
    {"find rfind find_first_of find_first_not_of find_last_of "
     "find_last_not_of",
     1, 3, search},
    {"starts_with ends_with contains", 1, 1, hasAffix},
    {"substr", 0, 2, substring},
    {"compare", 1, 5, compareTexts},
    {"copy", 2, 3, copyOut},
};

} // namespace

Table textMembers() { return Members; }

bool isTextual(const Operand &Source) {
  const Type *Ty = Source.Ty;
  return isText(Ty) ||
         ((isKind(Ty, TypeKind::Pointer) || isKind(Ty, TypeKind::Array)) &&
          Ty->Element->Kind == TypeKind::Integer);
}

Text textOf(Model &M, const Operand &Source) {
  if (!M.accept(isTextual(Source)))
    return {viewOf(M, Operand())};
  if (isText(Source.Ty))
    return {viewOf(M, constant(Source)), contentId(M, Source)};
  if (Source.Literal)
    return literalText(M, Source);
  View Memory(M, cursorOf(M, constant(Source)),
              M.Terms.integer(*sizeType(M.Unit)->range().High));
  M.Code.require(Hazard::Null,
                 M.Terms.differ(Memory.Begin.Position, M.Terms.null()),
                 "the C string may be null");
  Term End = Memory.find([&](const Operand &Each) {
    return M.Terms.equal(M.scalar(Each), M.number(0));
  });
  return {Memory.slice(M.number(0), M.Terms.sub(End, Memory.low()))};
}

Text textOf(Model &M, Operands Source, const Type *Character) {
  if (Source.size() == 1 && isInteger(Source[0])) {
    Operand One = M.inMemory(value(M.convert(Source[0], Character), Character));
    return {View(M, {One.Value, Character}, M.number(1))};
  }
  if (Source.size() == 1)
    return textOf(M, Source[0]);
  if (!M.accept(!Source.empty() && isTextual(Source[0]) &&
                llvm::all_of(Source.drop_front(), isInteger)))
    return {viewOf(M, Operand())};
  if (!isText(Source[0].Ty) && Source.size() == 2)
    return {View(M, cursorOf(M, constant(Source[0])), M.scalar(Source[1]))};
  View Whole = textOf(M, Source[0]).Characters;
  Term From = M.scalar(Source[1]);
  M.throwIf(M.Terms.less(Whole.Count, From), "std::out_of_range");
  Term Rest = M.Terms.sub(Whole.Count, From);
  return {Whole.slice(From, Source.size() == 2
                                ? Rest
                                : M.Terms.min(M.scalar(Source[2]), Rest))};
}

Term contentId(Model &M, const Operand &Object) {
  if (familyOf(Object.Ty) == Family::StringView)
    M.Code.emit(stmt::Disclose{"the characters of a string_view do not change "
                               "between its making and a comparison or copy"});
  Term Id = M.get(Object, contentSlot(Object.Ty));
  Term Size = M.get(Object, slot::Size);
  M.Code.assume(M.Terms.equal(M.Terms.equal(Id, M.number(0)),
                              M.Terms.equal(Size, M.number(0))));
  return Id;
}

void setContentId(Model &M, const Operand &Object, Term Id) {
  unsigned Slot = contentSlot(Object.Ty);
  if (!Id)
    Id = M.Code.choose(fieldOf(Object.Ty, Slot).Ty,
                       "invar does not track which other strings equal one "
                       "that has been changed");
  M.set(Object, Slot, Id);
}

void exposeCharacters(Model &M, const Operand &Object) {
  if (familyOf(Object.Ty) != Family::String ||
      Object.How == Category::ConstLValue)
    return;
  setContentId(M, Object, nullptr);
}

Term textEqual(Model &M, const Text &Left, const Text &Right) {
  if (Left.Literal && !Right.Literal)
    return textEqual(M, Right, Left);
  if (!Left.Id || !Right.Id)
    return sameCharacters(M, Left, Right);
  Term SameId = M.Terms.equal(Left.Id, Right.Id);
  if (Right.Literal) {
    Term Same = sameCharacters(M, Left, Right);
    M.Code.assume(M.Terms.equal(SameId, Same));
    return Same;
  }
  Term Size = Left.Characters.Count;
  Term Alike = M.Terms.both(
      M.Terms.equal(Size, Right.Characters.Count),
      M.Terms.either(M.Terms.equal(Size, M.number(0)),
                     M.Terms.equal(character(M, Left, M.number(0)),
                                   character(M, Right, M.number(0)))));
  M.Code.assume(M.Terms.implies(SameId, Alike));
  assumeAgreement(M, SameId, sameCharacters(M, Left, Right));
  return SameId;
}

Term textLess(Model &M, const Text &Left, const Text &Right) {
  if (!Left.Id || !Right.Id)
    return charactersLess(M, Left, Right);
  Term Less = M.Terms.less(Left.Id, Right.Id);
  if (Left.Literal.has_value() != Right.Literal.has_value())
    M.Code.assume(M.Terms.equal(Less, charactersLess(M, Left, Right)));
  else if (!Left.Literal)
    assumeAgreement(M, Less, charactersLess(M, Left, Right));
  return Less;
}

} // namespace invar::library
