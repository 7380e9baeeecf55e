#include "invar/ModelTest/Described.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

namespace invar::modeltest {
namespace {

using llvm::Error;
using llvm::StringRef;
using models::Accepts;
using models::ClassModel;
using models::MemberModel;

/// The members that Text calls on the objects under test.
std::vector<StringRef> membersIn(StringRef Text) {
  const llvm::Regex Call(R"((^|[^[:alnum:]_])[ab]\.([[:alnum:]_]+)\()");
  std::vector<StringRef> Names;
  for (llvm::SmallVector<StringRef> Parts; Call.match(Text, &Parts);) {
    Names.push_back(Parts[2]);
    Text = Text.drop_front(Parts[2].end() - Text.begin());
  }
  return Names;
}

/// Whether the guard of a standard operation is enough for this member too.
bool sharesPrecondition(const ClassModel &Class, StringRef Name) {
  bool Listed = false;
  for (const MemberModel &Each : Class.Members) {
    if (Each.Name != Name)
      continue;
    Listed = true;
    if (Each.Requires ||
        (Each.Parameters &&
         llvm::any_of(*Each.Parameters, [](const models::ParameterModel &P) {
           return P.Kind == Accepts::Index || P.Kind == Accepts::Position;
         })))
      return false;
  }
  // What a base does is not known here, and many an 'at' does not throw.
  return Listed || Class.RestIsSame ||
         (Class.Like == models::LikeBase && Name != "at");
}

/// The operation with Standard's other name, if it calls that member.
std::optional<Operation> renamed(Operation Changed, const MemberModel &Member) {
  std::string Text;
  StringRef Rest = Changed.Text;
  for (const StringRef Name : membersIn(Changed.Text))
    if (Name == Member.Standard) {
      Text += Rest.take_front(Name.begin() - Rest.begin()).str() + Member.Name;
      Rest = Rest.drop_front(Name.end() - Rest.begin());
    }
  if (Text.empty())
    return std::nullopt;
  Changed.Text = Text + Rest.str();
  return Changed;
}

void adaptOperations(const ClassModel &Class, Subject &Tested) {
  auto Applies = [&](const Operation &Each) {
    return llvm::all_of(membersIn(Each.Text),
                        std::bind_front(sharesPrecondition, std::cref(Class)));
  };
  std::vector<Operation> Adapted;
  for (const Operation &Each : Tested.Operations) {
    if (Applies(Each))
      Adapted.push_back(Each);
    // Its guards may need other names too.
    Operation Whole = Each;
    for (const MemberModel &Member : Class.Members) {
      if (Member.Name == Member.Standard)
        continue;
      if (!sharesPrecondition(Class, Member.Standard))
        Whole = renamed(Whole, Member).value_or(Whole);
      else if (auto Other = renamed(Each, Member); Other && Applies(*Other))
        Adapted.push_back(*Other);
    }
    if (Whole.Text != Each.Text && Applies(Whole))
      Adapted.push_back(Whole);
  }
  for (const std::string &Part : Class.Test.Without)
    std::erase_if(Adapted, [&](const Operation &Each) {
      return StringRef(Each.Text).contains(Part);
    });
  Tested.Operations = std::move(Adapted);
}

/// Empty if there is no telling which arguments are allowed.
StringRef argumentFor(Accepts Kind, const ClassModel &Class) {
  switch (Kind) {
  case Accepts::Integer:
    return "@v - 1";
  case Accepts::Index:
    return "@v % a.size()";
  case Accepts::Position:
    return "@v % (a.size() + 1)";
  case Accepts::Count:
    return "decltype(a.size())(@v)";
  case Accepts::Value:
    return StringRef(Class.Like).ends_with("map") ? "{@k, @e}" : "@e";
  case Accepts::Key:
    return "@k";
  case Accepts::Mapped:
    return "@e";
  case Accepts::Self:
    return "b";
  case Accepts::MovedSelf:
    return "std::move(b)";
  case Accepts::List:
    return "{@e, @e}";
  case Accepts::Literal:
  case Accepts::Text:
    return "@s";
  default:
    return "";
  }
}

void addRecipeCalls(const ClassModel &Class, Subject &Tested) {
  for (const MemberModel &Member : Class.Members) {
    if (!Member.Body || !Member.Parameters || Member.Requires ||
        Member.Name == "constructor" || Member.Name == "conversion")
      continue;
    std::vector<StringRef> Arguments;
    for (const models::ParameterModel &Each : *Member.Parameters)
      Arguments.push_back(argumentFor(Each.Kind, Class));
    if (llvm::is_contained(Arguments, ""))
      continue;
    // A recipe may need an element without saying so, as by calling 'front'.
    Tested.Operations.push_back(
        {std::string("if (hasElement(a)) (") +
             (Member.Const ? "std::as_const(a)." : "a.") + Member.Name + "(" +
             llvm::join(Arguments, ", ") + "), Result{r});",
         /*Open=*/true});
  }
}

Error addOwnLines(const ClassModel &Class, const Catalogue &Standard,
                  Subject &Tested) {
  const models::TestPlan &Plan = Class.Test;
  llvm::append_range(Tested.Includes, Plan.Include);
  if (!Plan.Types.empty())
    Tested.Choices['C'] = Plan.Types;
  if (!Plan.Start.empty())
    Tested.Objects = Plan.Start;
  for (const std::string &Name : Class.Observers)
    Tested.Observations.push_back({"std::as_const(a)." + Name + "()", true});
  for (StringRef Text : Plan.Observations) {
    const bool Open = Text.consume_front("~") || Class.Like.empty();
    Tested.Observations.push_back({Text.str(), Open, "", /*Own=*/true});
  }
  for (StringRef Text : Plan.Operations) {
    const bool Open = Text.consume_front("~");
    Tested.Operations.push_back(
        {Text.str(), Open, Operation::Role::Step, /*Own=*/true});
  }
  if (Error Bad = Standard.addLine("use described", Tested))
    return Bad;
  return checkComplete(Tested);
}

/// Those of the class's counterpart, or else one without operations.
llvm::Expected<std::vector<Subject>> borrowFor(const ClassModel &Class,
                                               const Catalogue &Standard) {
  const StringRef Like =
      Class.Like == models::LikeBase ? StringRef("std::vector") : Class.Like;
  const bool HasElementType = llvm::any_of(
      Class.Test.Types, [](StringRef Type) { return Type.contains("@T"); });
  std::vector<Subject> Found;
  for (const Subject &Each : Standard.Subjects)
    if (llvm::is_contained(Each.Classes, Like) &&
        (Found.empty() || HasElementType)) {
      Subject &Borrowed = Found.emplace_back(Each);
      Borrowed.Name = Class.Name + " as " + Each.Name;
      adaptOperations(Class, Borrowed);
      if (Like.ends_with("map"))
        if (Error Bad = Standard.addLine(
                ("use like_" + Like.split("::").second).str(), Borrowed))
          return Bad;
    }
  if (Found.empty())
    if (Error Bad = Standard.addLine(
            "use any_class", Found.emplace_back(Subject{.Name = Class.Name})))
      return Bad;
  return Found;
}

} // namespace

llvm::Expected<std::vector<Subject>> subjectsOf(const models::ModelFile &File,
                                                const Catalogue &Standard) {
  std::vector<Subject> All;
  for (const ClassModel &Class : File.Classes) {
    if (Class.Test.Types.empty())
      continue;
    llvm::Expected<std::vector<Subject>> Found = borrowFor(Class, Standard);
    if (!Found)
      return Found;
    for (Subject &Each : *Found) {
      Each.Borrowed = true;
      // The recipes do the same with any elements.
      if (&Each == &Found->front())
        addRecipeCalls(Class, Each);
      if (Error Bad = addOwnLines(Class, Standard, Each))
        return llvm::createStringError(File.Path + ": the test of '" +
                                       Class.Name +
                                       "': " + llvm::toString(std::move(Bad)));
      All.push_back(std::move(Each));
    }
  }
  if (File.Test.Operations.empty())
    return All;
  Subject &Functions = All.emplace_back(Subject{.Name = "functions"});
  Error Bad = Standard.addLine("use any_function", Functions);
  if (Bad || (Bad = addOwnLines({.Test = File.Test}, Standard, Functions)))
    return llvm::createStringError(
        File.Path + ": its test: " + llvm::toString(std::move(Bad)));
  return All;
}

} // namespace invar::modeltest
