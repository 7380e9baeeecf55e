// Starts from a file's routines and follows what they use. The file's own
// definitions win. Where the others disagree, or would bring a second
// definition of a class, the function stays out of sight.

#include "Selection.h"

#include "invar/Link/Hashes.h"

#include <set>

namespace invar::linking {
namespace {

class Selector {
public:
  /// Of the Contested classes, only the file's own definitions may come in.
  Selector(const Project &All, unsigned File,
           const std::unordered_set<Key> &Contested)
      : All(All), File(File), Contested(Contested) {}

  void run();
  std::vector<Lapse> omissions();

  std::vector<Choice> Chosen;
  /// The classes that have come in with two shapes.
  std::vector<Key> Clashes;

private:
  unsigned add(Key Name, Node Record);
  unsigned want(Node Mention);
  unsigned wantClass(Node Mention);
  Node definitionOfFunction(Node Mention);
  Node definitionOfClass(Node Mention);
  std::optional<Node> ownDefinition(Node Mention) const;
  bool admits(Node Record);
  void wantInsiders(Node Class);
  void watch(Node Class);
  void follow(unsigned Position);

  const Project &All;
  const unsigned File;
  const std::unordered_set<Key> &Contested;
  std::unordered_map<Key, unsigned> Positions;
  std::unordered_set<unsigned> Watched, Visited;
  /// The file's own, by the function that they override.
  std::multimap<Key, Node> Overriders;
  /// For other files, the entries that lead to a contested class.
  std::map<unsigned, std::vector<bool>> Barred;
};

std::optional<Node> Selector::ownDefinition(Node Mention) const {
  const std::optional<Node> Own = All.find(File, Mention);
  return Own && All[*Own].Defined ? Own : std::nullopt;
}

bool Selector::admits(Node Record) {
  if (Contested.empty() || Record.File == File)
    return true;
  auto [Known, New] = Barred.try_emplace(Record.File);
  std::vector<bool> &Marked = Known->second;
  if (New) {
    for (auto [Index, Item] : llvm::enumerate(All.entriesOf(Record.File))) {
      const Node Each = Record.sibling(Index);
      const std::optional<Node> Own = ownDefinition(Each);
      Marked.push_back(Item.Defined && Contested.contains(All.keyOf(Each)) &&
                       (!Own || All.shapeOf(*Own) != All.shapeOf(Each)));
    }
    markUsers(All.entriesOf(Record.File), Marked);
  }
  return !Marked[Record.Index];
}

Node Selector::definitionOfFunction(Node Mention) {
  const Node Declaration = All.find(File, Mention).value_or(Mention);
  if (All[Declaration].Defined)
    return Declaration;
  const llvm::SmallVector<Node, 1> Found = All.definitionsFor(Declaration);
  if (Found.size() == 1 && admits(Found.front()))
    return Found.front();
  return Declaration;
}

Node Selector::definitionOfClass(Node Mention) {
  Node Best = ownDefinition(Mention).value_or(Mention);
  const std::vector<Node> &Others = All.about(Mention).Definitions;
  if (!All[Best].Defined) {
    auto LikeFirst = [&](Node Each) {
      return All.shapeOf(Each) == All.shapeOf(Others.front());
    };
    if (Others.empty() || !llvm::all_of(Others, LikeFirst) ||
        !admits(Others.front()))
      return Best;
    Best = Others.front();
  }
  // The file that defines a checking function knows its clauses best.
  for (const Node Each : Others)
    if (All.shapeOf(Each) == All.shapeOf(Best) &&
        All[Each].Gaps < All[Best].Gaps && admits(Each))
      Best = Each;
  return Best;
}

unsigned Selector::add(Key Name, Node Record) {
  auto [Known, New] = Positions.try_emplace(Name, Chosen.size());
  if (New)
    Chosen.push_back({Record});
  return Known->second;
}

unsigned Selector::wantClass(Node Mention) {
  const Key Name = All.keyOf(Mention);
  auto Known = Positions.find(Name);
  const unsigned Position = Known == Positions.end()
                                ? add(Name, definitionOfClass(Mention))
                                : Known->second;
  if (const Node Record = Chosen[Position].Record;
      All[Mention].Defined && All.shapeOf(Record) != All.shapeOf(Mention))
    Clashes.push_back(Name);
  return Position;
}

unsigned Selector::want(Node Mention) {
  if (All[Mention].Kind == Entity::Class)
    return wantClass(Mention);
  const Key Name = All.keyOf(Mention);
  if (auto Known = Positions.find(Name); Known != Positions.end())
    return Known->second;
  return add(Name, All[Mention].Kind == Entity::Function
                       ? definitionOfFunction(Mention)
                       : All.find(File, Mention).value_or(Mention));
}

/// They tell which fields are handed out, and what its operators do.
void Selector::wantInsiders(Node Class) {
  if (!Visited.insert(wantClass(Class)).second)
    return;
  for (const Node Insider : All.householdOf(Class).Insiders) {
    if (!admits(Insider))
      continue;
    // One of several definitions must not become the one that calls go to.
    if (!All[Insider].Defined || ownDefinition(Insider) ||
        All.about(Insider).Definitions.size() == 1)
      want(Insider);
    else
      add(hashOf(Insider.File, Insider.Index), Insider);
  }
}

/// Clauses may read the fields of a watched class.
void Selector::watch(Node Class) {
  const unsigned Position = wantClass(Class);
  if (!Watched.insert(Position).second)
    return;
  const Node Record = Chosen[Position].Record;
  wantInsiders(Record);
  for (const unsigned Part : All[Record].Parts)
    watch(Record.sibling(Part));
}

void Selector::follow(unsigned Position) {
  const Node Record = Chosen[Position].Record;
  const Entry &Item = All[Record];
  std::vector<unsigned> Uses;
  for (const unsigned Used : Item.Uses)
    Uses.push_back(want(Record.sibling(Used)));
  Chosen[Position].Uses = std::move(Uses);
  for (const unsigned Lent : Item.Lends)
    wantInsiders(Record.sibling(Lent));
  // A virtual call throws if an override in the caller's file does.
  for (auto [It, End] = Overriders.equal_range(All.keyOf(Record)); It != End;
       ++It)
    want(It->second);
  for (const unsigned Target : Item.Targets)
    if (admits(Record.sibling(Target)))
      want(Record.sibling(Target));
  if (Item.Sealed)
    for (const Node Override : All.about(Record).Overriders) {
      if (admits(Override))
        want(Override);
      else
        Chosen[Position].LacksOverride = true;
    }
  if (Item.Kind != Entity::Class)
    return;
  if (Item.Annotated || !Item.Refines.empty())
    watch(Record);
  else if (Item.Confinable)
    wantInsiders(Record);
  for (const Node Subclass : All.householdOf(Record).Refinements)
    if (admits(Subclass))
      wantClass(Subclass);
}

void Selector::run() {
  for (const unsigned Index : All.rootsOf(File))
    want({File, Index});
  for (Choice &Each : Chosen)
    Each.Root = true;
  if (Chosen.empty())
    return;
  for (auto [Index, Item] : llvm::enumerate(All.entriesOf(File)))
    for (const unsigned Base : Item.Overrides)
      Overriders.emplace(All.keyOf({File, Base}),
                         Node{File, static_cast<unsigned>(Index)});
  for (const Node Dependent : All.dependentsOf(File))
    if (admits(Dependent))
      wantClass(Dependent);
  for (unsigned Position = 0; Position < Chosen.size(); ++Position)
    follow(Position);
}

std::vector<Lapse> Selector::omissions() {
  std::vector<Lapse> Found = All.omissionsOf(File);
  if (Chosen.empty())
    return Found;
  std::set<unsigned> Used;
  for (const Choice &Each : Chosen)
    Used.insert(Each.Uses.begin(), Each.Uses.end());
  for (const unsigned Position : Used) {
    const Node Record = Chosen[Position].Record;
    const Entry &Item = All[Record];
    const Dossier &Known = All.about(Record);
    if (Item.Kind != Entity::Function || Item.Library || !Known.Relevant)
      continue;
    // Its leading asserts would be assumed there, and asked of nobody here.
    if (!Item.Defined && !Known.Definitions.empty())
      Found.push_back(All.unlinked(Record));
    else if (Item.Defined && !All.sameRule(File, Record.File))
      Found.push_back(
          Item.Label.because("it has a caller that follows another rule"));
  }
  for (const Node Dependent : All.dependentsOf(File))
    if (!admits(Dependent))
      Found.push_back(All[Dependent].Label.because(
          "another file has a different definition of it, or of a class that "
          "it uses, so that file's writes are not checked against it"));
  return Found;
}

} // namespace

Selection chooseRecords(const Project &All, unsigned File) {
  std::unordered_set<Key> Contested;
  for (;;) {
    Selector Attempt(All, File, Contested);
    Attempt.run();
    const std::size_t Before = Contested.size();
    Contested.insert(Attempt.Clashes.begin(), Attempt.Clashes.end());
    if (Contested.size() == Before)
      return {Attempt.Chosen, Attempt.omissions()};
  }
}

} // namespace invar::linking
