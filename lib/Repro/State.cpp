// Decides which objects a witness has, and finds an expression for each
// address.

#include "State.h"

#include "Literals.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar::repro {

namespace {

/// The witness does not say how long a buffer of scalars is.
constexpr std::int64_t SpareScalars = 4096;
constexpr std::int64_t LongestBuffer = 1 << 20;
constexpr std::size_t MostObjects = 500;

/// Whether an object of one type will do where the other is wanted.
bool serves(const Type *Has, const Type *Wanted) {
  if (!Wanted || Wanted->Kind == TypeKind::Void || Has == Wanted)
    return true;
  if (Has->Record && Wanted->Record)
    return Has->Record->derivesFrom(*Wanted->Record);
  return Has->isScalar() && Has->sharesCellsWith(*Wanted);
}

std::string libraryMember(const Place &Whole, const Field &Member) {
  const llvm::StringRef Name = Member.Name;
  if (Member.Hidden || Name.empty())
    return Member.Ty->Kind == TypeKind::Array ? Whole.Text : "";
  if (Name.starts_with("get<"))
    return "std::" + Name.drop_back(2).str() + "(" + Whole.Text + ")";
  if (Name == "value()")
    return "(*" + Whole.Text + ")";
  return Whole.Text + "." + Member.Name;
}

} // namespace

std::vector<const Field *> allFields(const Class &Of) {
  llvm::SetVector<const Field *> All;
  for (const Class *Base : Of.Bases)
    if (isUserClass(Base->Ty))
      All.insert_range(allFields(*Base));
  All.insert_range(Of.Fields);
  return {All.begin(), All.end()};
}

Place memberOf(const Draft &Listing, const Place &Whole, const Field &Member) {
  Place Part{
      "", Whole.Address ? Listing.Terms.member(Whole.Address, Member) : nullptr,
      Member.Ty, Whole.Exists};
  if (!isUserClass(Member.Owner->Ty)) {
    Part.Text = libraryMember(Whole, Member);
  } else if (Member.Name.empty()) {
    Part.Text = Whole.Text;
  } else {
    const bool Hidden =
        Whole.Ty->Record &&
        llvm::any_of(allFields(*Whole.Ty->Record), [&](const Field *Other) {
          return Other != &Member && Other->Name == Member.Name;
        });
    Part.Text = Whole.Text + "." +
                (Hidden ? Listing.typeName(*Member.Owner) + "::" : "") +
                (Member.Name == "this" ? "this_" : Member.Name);
  }
  if (Member.Constant && !Member.Reference)
    Part.Text = "repro::writable(" + Part.Text + ")";
  return Part;
}

StateWriter::StateWriter(Draft &Listing, const Witness &Found, Lines &Out)
    : Listing(Listing), Terms(Listing.Terms), Out(&Out), Start(Found.Start) {
  std::vector<Cell> All = Found.Start;
  llvm::append_range(All, llvm::make_second_range(Found.Later));
  llvm::append_range(All, Found.Writes);
  for (const Cell &Each : All) {
    survey(Each.Address, nullptr);
    const Field *Member = fieldAt(Listing.Unit, Each.Address);
    if (Each.Value && Each.Value->Result == Sort::Address)
      survey(Each.Value, Member ? Member->Ty->Element : nullptr);
  }
  for (auto [Entry, Value] : llvm::zip(Listing.Task.Names, Found.Names))
    if (Entry.Input && Value && Value->Result == Sort::Address)
      survey(Value, Entry.Object ? Entry.Value.Ty : Entry.Value.Ty->Element);
}

void StateWriter::survey(Term Address, const Type *Ty) {
  for (; Address->is(Op::At); Address = Address->operand(0)) {
    if (Ty && Ty->Record)
      SeenAs[Address].push_back(Ty->Record);
    const Integer &Index = indexOf(Address);
    auto &[Low, High] =
        Extents.try_emplace(rowOf(Address), Index, Index).first->second;
    Low = std::min(Low, Index);
    High = std::max(High, Index);
    const Field *Member = fieldAt(Listing.Unit, Address);
    Ty = Member && Member->Owner ? Member->Owner->Ty : nullptr;
  }
}

Term StateWriter::rowOf(Term Address) const {
  return Terms.at(Address->operand(0), Address->operand(1), Terms.integer(0));
}

const Type *StateWriter::mostDerived(Term Address, const Type *Ty) const {
  for (const Class *Seen : SeenAs.lookup(Address))
    if (serves(Seen->Ty, Ty) && !Listing.typeName(*Seen).empty())
      Ty = Seen->Ty;
  return Ty;
}

/// No address of a witness has an element directly under the top.
Term StateWriter::newAddress() {
  return Terms.element(Terms.element(Terms.top(), Terms.integer(++Invented)),
                       Terms.integer(0));
}

Place StateWriter::global(const Field &Variable) {
  // A literal, a function or a static local has no name to write.
  const bool Local =
      llvm::any_of(Listing.Unit.functions(), [&](const Function &Around) {
        return Around.Body && Around.Where.Caret < Variable.Where.Caret &&
               Variable.Where.Caret < Around.End.Caret;
      });
  if (!Variable.Where || Variable.Ty->Kind == TypeKind::Void ||
      Variable.Reference)
    return {};
  if (Local && !Variable.Constant)
    throw Obstacle("it depends on '" + Variable.Name +
                   "', a static variable of a function");
  if (Local)
    return {};
  std::string Name = Variable.Name;
  for (const Class &Owner : Listing.Unit.classes())
    if (auto [Scope, Own] = llvm::StringRef(Variable.Name).rsplit("::");
        Scope == Owner.Name && !Listing.typeName(Owner).empty() &&
        llvm::StringRef(Variable.Link.Mangled)
            .contains(llvm::StringRef(Owner.Link.Mangled)
                          .drop_front(strlen("_ZTS"))
                          .ltrim('N')
                          .drop_back()))
      Name = Listing.typeName(Owner) + "::" + Own.str();
  const Place Made{Name, Terms.global(Variable), Variable.Ty};
  Roots.push_back(Made);
  // Its constructor has run, so it is changed rather than built.
  llvm::SaveAndRestore Change(Changing, true);
  if (!Variable.Constant)
    fill(Made);
  return Made;
}

void StateWriter::globals() {
  for (const Field &Variable : Listing.Unit.fields()) {
    if (Variable.Owner || Variable.Constant ||
        llvm::StringRef(Variable.Name).starts_with("std::"))
      continue;
    if (Term Address = Terms.global(Variable); Now->covers(Address))
      object(Address, Variable.Ty, {});
  }
}

Place StateWriter::locateElement(Term Address, const Type *Ty,
                                 const Hint *Create) {
  const Term Array = Address->operand(0);
  const Field *Holder = fieldAt(Listing.Unit, Array);
  if (Holder &&
      (Holder->Ty->Kind != TypeKind::Array || !serves(Holder->Ty->Element, Ty)))
    return {};
  const Place Whole = Holder ? locate(Array, Holder->Ty, Create)
                             : locate(Array, nullptr, nullptr);
  if (!Whole || Whole.Ty->Kind != TypeKind::Array ||
      !serves(Whole.Ty->Element, Ty))
    return {};
  if (Nodes.contains(Address) ||
      (Holder && Holder->Owner && library::hasNodes(Holder->Owner->Ty)))
    return Nodes.lookup(Address);
  const Sequence Shape = Sequences.lookup_or(
      Array, Sequence{Whole.Text, Integer(0),
                      static_cast<std::int64_t>(Whole.Ty->Length.value_or(0)),
                      Holder && Holder->Owner && Holder->Owner->Library});
  const Integer Index = indexOf(Address) - Shape.Origin;
  const bool Exists = Index >= 0 && Index < Shape.Size;
  return {Whole.Text + (Shape.Contiguous && !Exists ? ".data()[" : "[") +
              toString(Index) + "]",
          Address, Whole.Ty->Element, Exists};
}

Place StateWriter::locate(Term Address, const Type *Ty, const Hint *Create) {
  if (isNull(Address))
    return {};
  for (const Place &Root : Roots)
    if (Root.Address == Address && serves(Root.Ty, Ty))
      return Root;
  for (const Buffer &Row : Buffers)
    if (const Integer Index = indexOf(Address) - indexOf(Row.First);
        rowOf(Row.First) == rowOf(Address) && serves(Row.Ty, Ty) &&
        Index >= 0 && Index <= Row.Count)
      return {Row.Name + "[" + toString(Index) + "]", Address, Row.Ty};

  const Hint Anonymous;
  const Hint *Around = Create ? &Anonymous : nullptr;
  Place Found;
  if (const Field *Member = fieldAt(Listing.Unit, Address);
      Member && serves(Member->Ty, Ty)) {
    if (!Member->Owner)
      Found = Create ? global(*Member) : Place{};
    else if (Place Whole =
                 locate(Address->operand(0), Member->Owner->Ty, Around))
      Found = memberOf(Listing, Whole, *Member);
  } else if (isElement(Address)) {
    Found = locateElement(Address, Ty, Around);
  }
  return Found || !Create ? Found : create(Address, Ty, *Create);
}

Place StateWriter::object(Term Address, const Type *Ty, const Hint &About) {
  return locate(Address, Ty, &About);
}

Place StateWriter::existing(Term Address, const Type *Ty) {
  return locate(Address, Ty, nullptr);
}

Place StateWriter::createBuffer(Term Address, const Type *Ty,
                                const std::string &Spelled, const Hint &About) {
  const Integer &Index = indexOf(Address);
  auto [Low, High] = Extents.lookup_or(rowOf(Address), std::pair(Index, Index));
  High = std::max(High + 1, Index + About.Count);
  if (High - Low > LongestBuffer)
    throw Obstacle("it needs a buffer of " + toString(High - Low) +
                   " elements");
  const Buffer Made{
      Terms.at(Address->operand(0), Address->operand(1), Terms.integer(Low)),
      static_cast<std::int64_t>(High - Low) + (Ty->Record ? 0 : SpareScalars),
      Ty, Listing.newName(About.Name + "_buffer")};
  Buffers.push_back(Made);
  say("auto *" + Made.Name + " = &repro::blank<" + Spelled + ">(" +
      std::to_string(Made.Count) + ");");
  for (Term Part : Now->partsOf(Address->operand(0)))
    if (rowOf(Part) == rowOf(Address))
      fill(existing(Part, Ty));
  return existing(Address, Ty);
}

Place StateWriter::create(Term Address, const Type *Ty, const Hint &About) {
  if (Roots.size() + Buffers.size() > MostObjects)
    throw Obstacle("it needs more than " + std::to_string(MostObjects) +
                   " objects");
  if (Ty->Record)
    Ty = mostDerived(Address, Ty);
  std::string Spelled = Ty->Record ? Listing.typeName(*Ty->Record) : "";
  if (Spelled.empty())
    Spelled = About.Type;
  if (Spelled.empty())
    return {};
  Hint Named = About;
  if (Named.Name.empty())
    Named.Name = "object";
  llvm::SaveAndRestore Build(Changing, false);
  if (Ty->Record)
    Listing.Built.insert(Ty->Record);
  if (auto Extent = Extents.find(rowOf(Address));
      About.Count != 0 ||
      (Extent != Extents.end() &&
       Extent->second.first != Extent->second.second &&
       Extent->second.second - Extent->second.first < SpareScalars))
    return createBuffer(Address, Ty, Spelled, Named);
  const Place Made{Listing.newName(Named.Name), Address, Ty};
  Roots.push_back(Made);
  say("auto &" + Made.Text + " = repro::blank<" + Spelled + ">();");
  fill(Made);
  return Made;
}

Hint StateWriter::hintFor(const std::string &Pointer,
                          const Type *Pointee) const {
  // The last identifier that is not a call names the target well enough.
  llvm::StringRef Name = Pointer;
  Name.consume_back(".get()");
  Name = Name.rtrim("[]()0123456789_");
  Name = Name.substr(Name.size() - (llvm::find_if_not(llvm::reverse(Name),
                                                      isIdentifierCharacter) -
                                    Name.rbegin()));
  return {"the_" + Name.str(), "decltype(*" + Pointer + ")",
          Pointee->isScalar()};
}

std::string StateWriter::pointer(Term Target, const Type *Pointee,
                                 const Hint &About) {
  if (isNull(Target))
    return "nullptr";
  if (Pointee->Kind != TypeKind::Void &&
      (!Pointee->Record || Pointee->Record->Bytes != 0))
    return "&" + object(Target, Pointee, About).Text;
  if (const Place Known = existing(Target, Pointee))
    return "&" + Known.Text;
  // All that matters of an incomplete type is which pointers are equal.
  const std::string Name = Listing.newName(About.Name);
  say("auto *" + Name + " = (" +
      (Pointee->Record ? "std::remove_reference_t<" + About.Type + ">"
                       : "char") +
      " *)repro::storage<char>(" + std::to_string(SpareScalars) + ");");
  Roots.push_back({"*" + Name, Target, Pointee});
  return Name;
}

void StateWriter::variable(const std::string &Name, const std::string &Spelled,
                           const Type *Ty, Term Value) {
  const std::string Declaration =
      Spelled + (Spelled.ends_with('*') ? "" : " ") + Name;
  if (Ty->Code) {
    say(Declaration + " = nullptr;");
    if (!Value || !isNull(Value))
      say("repro::call_back(" + Name + ");");
  } else if (!Value) {
    say(Declaration + "{};");
  } else if (Ty->isAddress()) {
    Hint About = hintFor(Name, Ty->Element);
    About.Type = "decltype(*std::declval<" + Spelled + ">())";
    const std::string Target = pointer(Value, Ty->Element, About);
    say(Declaration + " = " + Target + ";");
  } else if (library::isEnumeration(Listing.Unit, Ty)) {
    say("auto " + Name + " = " + enumerator(Spelled, Ty, Value) + ";");
  } else {
    say(Declaration + " = " + literal(Value) + ";");
  }
}

void StateWriter::link() {
  while (!Links.empty()) {
    const std::function<void()> Next = std::move(Links.front());
    Links.pop_front();
    Next();
  }
}

Lines StateWriter::change(llvm::ArrayRef<Cell> Later) {
  const Image Then(Later);
  Lines Statements;
  llvm::SaveAndRestore Into(Out, &Statements);
  llvm::SaveAndRestore From(Now, &Then);
  llvm::SaveAndRestore Change(Changing, true);
  for (const Buffer &Row : std::vector(Buffers))
    for (Term Part : Then.partsOf(Row.First->operand(0)))
      if (const Place Element = existing(Part, Row.Ty);
          Element && rowOf(Part) == rowOf(Row.First))
        fill(Element);
  for (const Place &Root : std::vector(Roots))
    fill(Root);
  globals();
  link();
  return Statements;
}

} // namespace invar::repro
