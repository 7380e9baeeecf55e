// Tells the story of a failure.

#include "Counterexample.h"

#include "Naming.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

namespace invar::solver {

namespace {

constexpr std::size_t MaxEquations = 12, MaxChanges = 6;

bool isRead(Term Node) {
  return Node->is(Op::Apply) && Node->Sym->Kind == Symbol::Role::Memory &&
         Node->Operands.size() == 1;
}

/// A concrete address and what it holds.
struct Cell {
  Term Address, Value;
  const Type *Ty;
};

class Story {
public:
  Story(Problem &Task, const FieldsByTag &Fields, const Goal &Failed,
        Model &Found)
      : Task(Task), Terms(Task.Terms), Failed(Failed),
        Values(Terms, Found, Evaluator::Mode::Exact),
        Names(Task, Fields, Values), Deciding(Values) {}

  std::vector<Note> tell();

private:
  bool happens(Term When) { return !When || Values.isTrue(When); }
  std::optional<Cell> cellOf(Term Address, Term Value, const Type *Ty);
  std::optional<Cell> cellOf(Term Read);
  const Touch *lastWriteTo(Term Address);

  void gatherReads();
  void gatherElements(Term Binder, const Integer &Index);
  void gatherPointers();
  void addEquation(std::vector<std::string> &List, const std::string &Name,
                   Term Value, const Type *Ty);
  void addEquation(std::vector<std::string> &List, const Cell &Shown);

  void nameAsAtEnd();
  void tellFalsity();
  void tellStart();
  void tellChanges();
  void tellReturns();
  void tellRemarks(llvm::ArrayRef<Remark> Remarks);
  void say(const Location &Where, std::string Text);

  Problem &Task;
  TermPool &Terms;
  const Goal &Failed;
  Evaluator Values;
  Naming Names;
  Slice Deciding;
  /// The writes on the path, and what the clause reads at its end.
  std::vector<const Touch *> Writes;
  std::vector<Cell> Reads;
  std::vector<Note> Notes;
};

std::optional<Cell> Story::cellOf(Term Address, Term Value, const Type *Ty) {
  if (!Address || !Value || !Values.value(Address) || !Values.value(Value))
    return std::nullopt;
  return Cell{Values.value(Address), Values.value(Value), Ty};
}

std::optional<Cell> Story::cellOf(Term Read) {
  if (!isRead(Read))
    return std::nullopt;
  return cellOf(Read->operand(0), Read, Read->Sym->Ty);
}

const Touch *Story::lastWriteTo(Term Address) {
  for (const Touch *Write : llvm::reverse(Writes))
    if (Term Target = Values.value(Write->Address);
        Write->Value ? Address == Target : isWithin(Address, Target))
      return Write;
  return nullptr;
}

/// The body's reads have been pushed through the writes, so what an element
/// holds now comes from the last write to it.
void Story::gatherElements(Term Binder, const Integer &Index) {
  Term Variable = Terms.fresh("i", Sort::Int);
  std::vector<Term> Found;
  walk(Terms.instantiate(Binder, Variable), [&](Term Node) {
    if (isRead(Node) && !Node->FreeBound)
      Found.push_back(Node);
    return true;
  });
  for (Term Pattern : llvm::reverse(Found)) {
    Term Read = Terms.substitute(Pattern, {{Variable, Terms.integer(Index)}});
    auto Element = cellOf(Read);
    if (!Element)
      continue;
    const Touch *Write = lastWriteTo(Element->Address);
    if (Write && Write->Value)
      Element = cellOf(Write->Address, Write->Value, Write->Ty);
    else if (Write || !Deciding.contains(Read))
      continue;
    if (Element)
      Reads.push_back(*Element);
  }
}

void Story::gatherReads() {
  addThroughBinders(Deciding, Failed.Wanted.Holds, Values, Terms);
  std::vector<Term> OfClause = Deciding.nodes();
  for (const Touch &Read : Failed.Reads)
    if (happens(Read.When))
      if (auto Shown = cellOf(Read.Address, Read.Value, Read.Ty)) {
        Reads.push_back(*Shown);
        addThroughBinders(Deciding, Read.Value, Values, Terms);
        addThroughBinders(Deciding, Read.Address, Values, Terms);
      }

  constexpr int FewElements = 3;
  for (Term Node : OfClause) {
    auto Length = Node->isBinder() ? Values.length(Node) : std::nullopt;
    if (!Length || !Values.value(Node))
      continue;
    if (Node->is(Op::First) &&
        Values.isTrue(Terms.less(Node, Node->operand(1))))
      gatherElements(Node, *Values.integer(Node));
    else if (*Length <= FewElements)
      for (int Step = 0; Step < *Length; ++Step)
        gatherElements(Node, *Values.integer(Node->operand(0)) + Step);
  }

  for (const auto &[Name, Input] : Failed.Inputs)
    if (Input.Value)
      addThroughBinders(Deciding, Input.Value, Values, Terms);
  addThroughBinders(Deciding, Failed.Wanted.Path, Values, Terms);
}

void Story::gatherPointers() {
  // Nearest first: an address is an operand of the read through it.
  std::vector<Term> Nodes = Deciding.nodes();
  if (Failed.Object)
    walk(Failed.Object, [&](Term Node) {
      Nodes.push_back(Node);
      return !Node->isBinder();
    });
  llvm::sort(Nodes, [](Term A, Term B) { return A->Id < B->Id; });
  for (Term Node : Nodes)
    if (auto Pointer =
            Node->Result == Sort::Address ? cellOf(Node) : std::nullopt) {
      const Touch *Write = lastWriteTo(Pointer->Address);
      bool Outdated = Write && (!Write->Value ||
                                Values.value(Write->Value) != Pointer->Value);
      Names.addPointer(Pointer->Address, Pointer->Value, Pointer->Ty, Outdated);
    }
}

void Story::addEquation(std::vector<std::string> &List, const std::string &Name,
                        Term Value, const Type *Ty) {
  // A literal needs no value, and each name gets one.
  auto IsNamed = [&](llvm::StringRef Text) {
    return Text.consume_front(Name) &&
           (Text.starts_with(" = ") || Text.starts_with(" != "));
  };
  if (Name.empty() || Name.starts_with('"') || !Value ||
      List.size() == MaxEquations || llvm::any_of(List, IsNamed))
    return;
  List.push_back(Names.equation(Name, Value, Ty));
}

void Story::addEquation(std::vector<std::string> &List, const Cell &Shown) {
  addEquation(List, Names.place(Shown.Address), Shown.Value,
              Names.typeAt(Shown.Address, Shown.Ty));
}

void Story::say(const Location &Where, std::string Text) {
  auto Same = [&](const Note &Said) {
    return Said.Text == Text && Said.Where.Line == Where.Line &&
           Said.Where.Column == Where.Column;
  };
  if (llvm::none_of(Notes, Same))
    Notes.push_back({Where, std::move(Text)});
}

void Story::nameAsAtEnd() {
  Names.markOutdated(true);
  for (const Cell &Read : Reads)
    Names.noteOrigin(Read.Address, Read.Value);
}

void Story::tellFalsity() {
  // To get here is the fault, as for a leak: no condition is evaluated.
  if (Failed.Clause.empty() ||
      (!Failed.ClauseWhere && Failed.Wanted.Holds->isFalse()))
    return;
  std::string Text =
      "'" + Failed.Clause + "' is " +
      (Failed.Defined && Values.isFalse(Failed.Defined) ? "undefined here"
                                                        : "false here");
  std::vector<std::string> List;
  for (const Cell &Read : Reads)
    addEquation(List, Read);
  for (const auto &[Name, Input] : Failed.Inputs)
    if (Input.Value && (!Input.Ty || Input.Ty->isScalar()))
      addEquation(List, Name, Values.value(Input.Value), Input.Ty);
  if (Term Object = Failed.Object ? Values.value(Failed.Object) : nullptr)
    if (std::string Name = Names.object(Object); Name != "*this")
      Text += " for '" + Name + "'";
  if (!List.empty())
    Text += ": " + llvm::join(List, ", ");
  say(Failed.ClauseWhere ? Failed.ClauseWhere : Failed.Where, Text);
}

void Story::tellStart() {
  // What the clause reads comes first, in its order.
  std::vector<Cell> Initial;
  for (Term Node : Deciding.nodes())
    if (auto Read = cellOf(Node); Read && Node->Sym->Initial)
      Initial.push_back(*Read);
  Names.markOutdated(false);
  for (const Cell &Start : Initial)
    Names.noteOrigin(Start.Address, Start.Value);
  std::vector<std::string> List, Parameters;
  for (const Cell &Read : Reads)
    for (const Cell &Start : Initial)
      if (Start.Address == Read.Address)
        addEquation(List, Start);
  for (const Cell &Start : Initial)
    addEquation(List, Start);
  for (const Named &Entry : Task.Names)
    if (Entry.Input && !Entry.Object && Entry.Name != "this" &&
        Deciding.contains(Entry.Value.Value))
      addEquation(Parameters, Entry.Name, Values.value(Entry.Value.Value),
                  Entry.Value.Ty);
  llvm::append_range(List, Parameters);

  const Location &Start = Task.Routine ? Task.Routine->Where : Failed.Where;
  if (!List.empty())
    say(Start, "starting from " + llvm::join(List, ", "));
  for (const std::string &Alias : Names.aliases())
    say(Start, Alias);
}

void Story::tellChanges() {
  llvm::DenseMap<Term, Term> Untouched;
  for (Term Node : Deciding.nodes())
    if (auto Start = cellOf(Node); Start && Node->Sym->Initial)
      Untouched[Start->Address] = Start->Value;

  std::vector<Note> Changes;
  for (const Touch *Write : Writes) {
    Term Target = Values.value(Write->Address);
    Term Value = Write->Value ? Values.value(Write->Value) : nullptr;
    if (Value && Untouched.lookup(Target) == Value)
      continue;
    Untouched.erase(Target);
    auto Hits = [&](const Cell &Read) {
      return Write->Value ? Read.Address == Target
                          : isWithin(Read.Address, Target);
    };
    std::string Name = llvm::any_of(Reads, Hits) ? Names.place(Target) : "";
    if (Name.empty() || !Write->Where)
      continue;
    std::string Text = "'" + Name + "' changes here";
    if (Value)
      Text +=
          ": " + Names.equation(Name, Value, Names.typeAt(Target, Write->Ty));
    Changes.push_back({Write->Where, Text});
  }
  for (const Note &Change : llvm::ArrayRef(Changes).take_back(MaxChanges))
    say(Change.Where, Change.Text);
}

/// What unknown code has left behind, where the failure depends on it.
void Story::tellReturns() {
  llvm::MapVector<std::uint64_t, std::pair<Location, std::vector<std::string>>>
      Calls;
  for (Term Node : Deciding.nodes())
    if (auto Read = cellOf(Node);
        Read && !Node->Sym->Initial && Node->Sym->Where) {
      auto &[Where, List] = Calls[Node->Sym->Where.Caret];
      Where = Node->Sym->Where;
      addEquation(List, *Read);
    }
  for (const auto &[Where, List] : llvm::make_second_range(Calls))
    if (!List.empty())
      say(Where, "it may leave " + llvm::join(List, ", "));
}

void Story::tellRemarks(llvm::ArrayRef<Remark> Remarks) {
  for (const Remark &Entry : Remarks)
    if (happens(Entry.When))
      say(Entry.Says.Where, Entry.Says.Text);
}

std::vector<Note> Story::tell() {
  for (const Touch &Write :
       llvm::ArrayRef(Task.Writes).take_front(Failed.WriteCount))
    if (happens(Write.When) && Values.value(Write.Address))
      Writes.push_back(&Write);
  gatherReads();
  gatherPointers();

  nameAsAtEnd();
  tellFalsity();
  tellStart();
  nameAsAtEnd();
  tellChanges();
  tellRemarks(llvm::ArrayRef(Task.Events).take_front(Failed.EventCount));
  tellReturns();
  tellRemarks(Failed.Remarks);
  return std::move(Notes);
}

} // namespace

std::vector<Note> describeFailure(Problem &Task, const FieldsByTag &Fields,
                                  const Goal &Failed, Model &Found) {
  return Story(Task, Fields, Failed, Found).tell();
}

} // namespace invar::solver
