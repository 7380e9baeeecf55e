// Runs rounds of a loop on trial, with more and more of memory unknown, until a
// round changes nothing else.

#include "Loops.h"

#include "invar/Exec/Widen.h"
#include "invar/Library/Layout.h"

namespace invar {
namespace {

/// After so many rounds, a frame names only types and fields, of which there
/// are finitely many.
constexpr unsigned MostExactTries = 10;
/// Trials follow this many levels of loops in full, counted from the innermost.
constexpr unsigned DetailedLevels = 2;

class Surveyor : MachineView {
public:
  Surveyor(Machine &M, const stmt::Loop &S) : MachineView(M), S(S) {
    Loop.Start = Addresses.now();
  }

  Survey run() &&;

private:
  void recall(const EarlierSurvey &Earlier);
  void enterHead(Machine &Trial);
  void tryRound();
  bool widen(bool Coarsely);
  bool add(const Damage &Write, bool IsStore);
  std::vector<Damage> hiddenWrites();
  bool narrowCounters();
  std::size_t pointersInUse() const;

  const stmt::Loop &S;
  Survey Loop;
};

/// A frame that is too large is harmless, so an earlier one needs no check.
void Surveyor::recall(const EarlierSurvey &Earlier) {
  Substitution Renamed;
  for (auto [Variable, Value] : Earlier.Variables)
    if (Term Present = Now.Variables.lookup(Variable);
        Present && Value->Result == Sort::Address)
      Renamed[Value] = Present;
  for (const Carried &Cell : Earlier.Frame.Cells)
    add({Area{{Terms.substitute(Cell.Address, Renamed), Terms.integer(1),
               Cell.Ty}}},
        /*IsStore=*/true);
  for (Damage Write : Earlier.Frame.Others) {
    if (Write.Within)
      for (Term *Address :
           {&Write.Within->Objects.Begin, &Write.Within->Anchor})
        if (*Address)
          *Address = Terms.substitute(*Address, Renamed);
    add(Write, /*IsStore=*/false);
  }
  Loop.CallsOut = Earlier.Frame.CallsOut;
}

/// All positions in a list, map or set, for some of them. Each area that a loop
/// moves adds a choice to every iterator, so there is one for a container.
Area allPositions(Area Moved, TermPool &Terms) {
  if (Region &Cells = Moved.Objects; Cells.Begin && library::isNodeId(Cells.Ty))
    Cells = {Terms.element(Terms.parent(Cells.Begin), Terms.integer(0)),
             nullptr, Cells.Ty};
  return Moved;
}

/// Makes all that is in the frame unknown.
void Surveyor::enterHead(Machine &Trial) {
  State &Head = Trial.Now;
  const std::string Why = weakInvariant().Because;
  Provenance Pointers = M.Shared.Pointers.inUse();
  M.Shared.Pointers.admitKnown(Pointers, Now.Escaped);
  Epoch *Contents = Memory.epoch({Why, M.Where, Pointers});
  for (const Area &From : Loop.Moved)
    Trial.loseTrackOf(From, weakInvariant());
  Trial.Log.Moves.clear();
  for (Carried &Cell : Loop.Cells) {
    Term Initial = Memory.read(Now.Memory, Cell.Ty, Cell.Address);
    const Type *Ty = Cell.AsIndex ? nullptr : Cell.Ty;
    Cell.Initial = Cell.AsIndex ? Terms.index(Initial) : Initial;
    Cell.Head =
        M.unknown({"carried", Ty ? Ty->sort() : Sort::Int, Symbol::Role::Value,
                   Cell.Narrowed.value_or(Ty ? Ty->range() : Range{}), Ty, Why},
                  Pointers);
    Term Value = Cell.AsIndex ? Terms.at(Terms.parent(Initial),
                                         Terms.tag(Initial), Cell.Head)
                              : Cell.Head;
    Head.Memory = Memory.after(Head.Memory,
                               HeapNode::Write{Cell.Address, Cell.Ty, Value});
  }
  for (const Damage &What : Loop.Others)
    Head.Memory = Memory.after(
        Head.Memory,
        HeapNode::Havoc{What, What.FromOutside
                                  ? Memory.epoch({Why, M.Where,
                                                  M.Shared.Pointers.after(
                                                      What, Now.Escaped)})
                                  : Contents});
  // The latest call out was in some earlier round, or before the loop.
  if (Loop.CallsOut)
    Head.Baseline = Memory.after(
        Head.Memory,
        HeapNode::Havoc{{}, Memory.epoch({Why, M.Where, Pointers})});
}

void Surveyor::tryRound() {
  Loop.Round = M.trial();
  enterHead(*Loop.Round);
  Loop.AtHead = Addresses.now();
  Loop.Head = Loop.Round->Now;
  const unsigned Before = M.Shared.Steps;
  Loop.Round->run(S.Body);
  Loop.Steps = M.Shared.Steps - Before;
}

/// Adds a write that no longer depends on the round. False if it is not new.
bool Surveyor::add(const Damage &Write, bool IsStore) {
  if (!IsStore || !Write.Within->Objects.Begin) {
    if (llvm::is_contained(Loop.Others, Write))
      return false;
    Loop.Others.push_back(Write);
    return true;
  }
  const Region &Cell = Write.Within->Objects;
  if (llvm::any_of(Loop.Cells, [&](const Carried &Known) {
        return Known.Address == Cell.Begin &&
               Known.Ty->sharesCellsWith(*Cell.Ty);
      }))
    return false;
  Loop.Cells.push_back(
      {Cell.Begin, Cell.Ty, Cell.Ty->Kind == TypeKind::Pointer});
  return true;
}

/// What the round changes beyond the addresses in its journal.
std::vector<Damage> Surveyor::hiddenWrites() {
  std::vector<Damage> Found;
  // Memory from outside holds no pointer to a local or a private field.
  auto IsInHand = [&](Term Pointer) {
    const RootSet Roots = Addresses.rootsIn(Pointer);
    return (!Roots.empty() && *Roots.begin() < Loop.Start.Roots) ||
           llvm::any_of(Addresses.enclosing(Pointer),
                        [&](const Enclosing &Outer) {
                          return !Known.Effects.exposed(
                              *Known.Unit.fieldWithTag(Outer.Path.front()));
                        });
  };
  for (const auto &[Holder, Pointer] : Loop.Round->Log.Kept)
    if (const Root &New = Addresses.root(Holder);
        Holder >= Loop.Start.Roots && New.Dynamic && IsInHand(Pointer.Value))
      llvm::append_range(Found, pointersInAny(*New.Ty, Known.Hierarchy, Terms));
  // Bytes behind an unknown pointer may be those of any object that was cast.
  if (llvm::any_of(Loop.Others, [](const Damage &Write) {
        return Write.ViaPointer && !Write.FromOutside &&
               Write.Within->Objects.Ty->isByte();
      }))
    for (const Area &Objects : M.Shared.Pointers.disguised())
      Found.push_back({Objects});
  return Found;
}

/// Adds what the latest round has changed. False if that is nothing new.
bool Surveyor::widen(bool Coarsely) {
  const State &Back = Loop.Round->Now;
  const Journal &Changes = Loop.Round->Log;
  if (!Back.reachable())
    return false;
  bool Grew = false;
  // After a test for self-assignment, what grows is not what is being read.
  Substitution Decided;
  for (Term Test : conjuncts(Now.Path))
    if (Test->is(Op::Not) && Test->operand(0)->is(Op::Equal) &&
        Test->operand(0)->operand(0)->Result == Sort::Address)
      Decided[Test->operand(0)] = Terms.boolean(false);
  for (Carried &Cell : Loop.Cells) {
    Term Before = Memory.read(Now.Memory, Cell.Ty, Cell.Address);
    Term After = Memory.read(Back.Memory, Cell.Ty, Cell.Address);
    if (Cell.AsIndex)
      After = Terms.substitute(After, Decided);
    if (Cell.AsIndex && (Terms.parent(After) != Terms.parent(Before) ||
                         Terms.tag(After) != Terms.tag(Before))) {
      Cell.AsIndex = false;
      Grew = true;
    }
    Cell.Next = Cell.AsIndex ? Terms.index(After) : After;
  }

  Widener Frame(Terms, Loop.Start.Roots, [&](Term Value) {
    return Coarsely ? !Value->isConstant() : Addresses.newer(Value, Loop.Start);
  });
  for (const Touch &Store : Changes.Stores)
    // A store on the way out of the loop is not carried into the next round.
    if (!Terms.both(Store.When, Back.Path)->isFalse())
      for (const Damage &Write :
           Frame.widen({Area{{Store.Address, Terms.integer(1), Store.Ty}}}))
        Grew |= add(Write, /*IsStore=*/true);
  for (const Damage &Havoc : Changes.Havocs)
    for (const Damage &Write : Frame.widen(Havoc))
      Grew |= add(Write, /*IsStore=*/false);
  for (const Damage &Write : hiddenWrites())
    for (const Damage &Wide : Frame.widen(Write))
      Grew |= add(Wide, /*IsStore=*/false);
  for (const Move &Change : Changes.Moves) {
    // Storage may get there by way of a local of the round, as in a swap.
    if (Change.To)
      M.Shared.Pointers.noteInUse(Change.To);
    for (const Damage &From : Frame.widen({allPositions(Change.From, Terms)}))
      if (!llvm::is_contained(Loop.Moved, *From.Within)) {
        Loop.Moved.push_back(*From.Within);
        Grew = true;
      }
  }
  if (Back.Baseline != Loop.Head.Baseline)
    Grew |= !std::exchange(Loop.CallsOut, true);
  for (unsigned Number : Back.Escaped)
    Grew |= Number < Loop.Start.Roots && Now.Escaped.test_and_set(Number);
  M.watcher().carryOver(Loop);
  return Grew;
}

/// Supposes that a rising counter stays between its start and the largest size,
/// and takes that back unless the next round bears it out. False if all stands.
bool Surveyor::narrowCounters() {
  bool Changed = false;
  for (Carried &Cell : Loop.Cells) {
    if (Cell.AsIndex || Cell.Ty->Kind != TypeKind::Integer ||
        !Loop.Round->Now.reachable())
      continue;
    const bool Rises = Cell.step(Terms) == Terms.integer(1);
    Range Values{Cell.Initial->Values.Low,
                 Cell.Ty->Signed ? Cell.Ty->range().High : powerOfTwo(63) - 1};
    if (!std::exchange(Cell.Tried, true)) {
      if (Rises && Cell.Initial->isConstant() &&
          Values.contains(Cell.Initial->Values) &&
          (Cell.Ty->Signed || Cell.Ty->Bits == 64)) {
        Cell.Narrowed = Values;
        Changed = true;
      }
    } else if (Cell.Narrowed) {
      const std::optional<Count> Bound = countOf(M, Loop);
      // A signed one does not overflow, unless the loop narrows it.
      const bool Stays =
          Cell.Ty->Signed
              ? Cell.Next == Terms.plus(Cell.Head, 1)
              : Bound && Bound->Counter == &Cell &&
                    Range{std::nullopt, Values.High}.contains(
                        Bound->Last->Values) &&
                    (!Bound->MustMeet ||
                     Terms.less(Bound->Rounds, Terms.integer(0))->isFalse());
      if (!Rises || !Stays) {
        Cell.Narrowed.reset();
        Changed = true;
      }
    }
  }
  return Changed;
}

/// Grows whenever the unknown pointers at the head could point to more.
std::size_t Surveyor::pointersInUse() const {
  const Provenance &InUse = M.Shared.Pointers.inUse();
  std::size_t Count = InUse.Fields.size();
  for (unsigned Number : InUse.Roots)
    Count += Number < Loop.Start.Roots ? 1 : 0;
  for (Term Part : M.Shared.Pointers.lent())
    Count += Addresses::rootOf(Part) < Loop.Start.Roots ? 1 : 0;
  return Count;
}

Survey Surveyor::run() && {
  if (auto Earlier = M.Shared.Surveys.find(&S);
      M.isTrial() && !M.Condition && Earlier != M.Shared.Surveys.end())
    recall(Earlier->second);
  for (unsigned Tries = 0;; ++Tries) {
    const std::size_t Before = pointersInUse();
    tryRound();
    if (!widen(Tries >= MostExactTries) && Before == pointersInUse() &&
        (isOutlined(M, Loop) || !narrowCounters()))
      break;
  }
  Loop.Head.Open = Now.Open;
  if (isOutlined(M, Loop))
    M.Shared.Surveys[&S] = {Now.Variables, Loop};
  return std::move(Loop);
}

} // namespace

Term Carried::valueIn(Heap State, History &Memory, TermPool &Terms) const {
  Term Value = Memory.read(State, Ty, Address);
  return AsIndex ? Terms.index(Value) : Value;
}

Approximation weakInvariant() {
  return {"no invariant was found for this loop that is strong enough; "
          "[[invariant(...)]] before it can supply one"};
}

bool isOutlined(const Machine &M, const Survey &Loop) {
  return M.isTrial() && !M.Condition &&
         Loop.Round->Log.LoopHeight >= DetailedLevels &&
         llvm::none_of(Loop.Cells, [](const Carried &Cell) {
           return Cell.Narrowed.has_value();
         });
}

Survey surveyLoop(Machine &M, const stmt::Loop &S) {
  return Surveyor(M, S).run();
}

} // namespace invar
