// Reads files of subjects.

#include "invar/ModelTest/Subject.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::modeltest {
namespace {

using llvm::createStringError;
using llvm::Error;
using llvm::StringRef;

struct Line {
  unsigned Number;
  std::string Text;
};

/// Drops comments, and joins each indented line to the one before.
std::vector<Line> linesOf(StringRef Text) {
  std::vector<Line> Lines;
  unsigned Number = 0;
  for (const StringRef Raw : llvm::split(Text, '\n')) {
    ++Number;
    const StringRef Bare = Raw.trim();
    if (Bare.empty() || Bare.starts_with("#"))
      continue;
    if (llvm::isSpace(Raw.front()) && !Lines.empty())
      Lines.back().Text += " " + Bare.str();
    else
      Lines.push_back({Number, Bare.str()});
  }
  return Lines;
}

void addWords(StringRef Text, std::vector<std::string> &Words) {
  llvm::SmallVector<StringRef> Found;
  llvm::SplitString(Text, Found);
  Words.insert(Words.end(), Found.begin(), Found.end());
}

void addText(StringRef Text, std::string &Into) {
  if (!Text.empty())
    Into += (Into.empty() ? "" : " ") + Text.str();
}

void merge(const Subject &Group, Subject &Into) {
  llvm::append_range(Into.Includes, Group.Includes);
  if (!Group.Needs.empty())
    Into.Needs = Group.Needs;
  addText(Group.Declarations, Into.Declarations);
  addText(Group.Start, Into.Start);
  addText(Group.Objects, Into.Objects);
  addText(Group.Before, Into.Before);
  for (const auto &[Letter, Choices] : Group.Choices)
    Into.Choices[Letter] = Choices;
  llvm::append_range(Into.Operations, Group.Operations);
  llvm::append_range(Into.Observations, Group.Observations);
  Into.Open |= Group.Open;
}

Error addChoices(StringRef Text, Subject &Into) {
  const auto [Name, List] = Text.split(" = ");
  if (Name.size() != 2 || Name[0] != '@' || !llvm::isAlpha(Name[1]) ||
      Name[1] == 'i' || List.empty())
    return createStringError("expected 'let @x = one | another', with a letter "
                             "other than 'i'");
  const auto Parts = llvm::split(List, " | ");
  Into.Choices[Name[1]] = std::vector<std::string>(Parts.begin(), Parts.end());
  return Error::success();
}

Error addObservation(StringRef Text, bool Open, Subject &Into) {
  StringRef Count;
  if (Text.consume_front("each "))
    std::tie(Count, Text) = Text.split(": ");
  if (Text.empty())
    return createStringError("expected 'see VALUE' or 'see each COUNT: VALUE'");
  Into.Observations.push_back({Text.str(), Open, Count.str()});
  return Error::success();
}

/// Within are the letters whose choices have led to Text.
Error checkPlaceholders(StringRef Text, const Subject &Tested,
                        const std::string &Within = "") {
  for (std::size_t At = Text.find('@'); At != StringRef::npos;
       At = Text.find('@', At + 1)) {
    const StringRef Name = Text.substr(At, 2);
    const auto Found = Tested.Choices.find(Name.back());
    if (Found == Tested.Choices.end())
      return createStringError("no 'let' defines '" + Name + "' in '" + Text +
                               "'");
    if (llvm::is_contained(Within, Name.back()))
      return createStringError("'" + Name + "' stands for itself");
    for (const std::string &Choice : Found->second)
      if (Error Bad = checkPlaceholders(Choice, Tested, Within + Name.back()))
        return Bad;
  }
  return Error::success();
}

} // namespace

Error checkComplete(const Subject &Tested) {
  if (llvm::all_of(Tested.Operations, std::mem_fn(&Operation::fills)))
    return createStringError("'" + Tested.Name + "' has no operation");
  if (Tested.Observations.empty())
    return createStringError("'" + Tested.Name + "' has no observation");
  std::vector<StringRef> Texts{Tested.Declarations, Tested.Start,
                               Tested.Objects, Tested.Before};
  for (const Operation &Each : Tested.Operations)
    Texts.emplace_back(Each.Text);
  for (const Observation &Each : Tested.Observations) {
    Texts.emplace_back(Each.Count);
    if (Each.Count.empty())
      Texts.emplace_back(Each.Text);
    else
      llvm::append_range(Texts, llvm::split(Each.Text, "@i"));
  }
  for (const StringRef Text : Texts)
    if (Error Bad = checkPlaceholders(Text, Tested))
      return Bad;
  return Error::success();
}

Error Catalogue::addLine(StringRef Line, Subject &Into) const {
  const bool Open = Line.consume_front("~");
  const auto [Word, Rest] = Line.split(' ');
  if (Word == "let")
    return addChoices(Rest, Into);
  if (Word == "see")
    return addObservation(Rest, Open, Into);
  if (Word == "use") {
    std::vector<std::string> Names;
    addWords(Rest, Names);
    for (const std::string &Name : Names) {
      const auto Found = Groups.find(Name);
      if (Found == Groups.end())
        return createStringError("no group so far is named '" + Name + "'");
      merge(Found->second, Into);
    }
  } else if (Word == "tests") {
    addWords(Rest, Into.Classes);
  } else if (Word == "include") {
    addWords(Rest, Into.Includes);
  } else if (Word == "needs") {
    Into.Needs = Rest;
  } else if (Word == "declare") {
    addText(Rest, Into.Declarations);
  } else if (Word == "start") {
    addText(Rest, Into.Start);
  } else if (Word == "objects") {
    addText(Rest, Into.Objects);
  } else if (Word == "before") {
    addText(Rest, Into.Before);
  } else if (Line == "open") {
    Into.Open = true;
  } else if (Line.ends_with(";") || Line.ends_with("}")) {
    using Role = Operation::Role;
    const Role Is = Word == "ends"   ? Role::End
                    : Word == "fill" ? Role::Fill
                                     : Role::Step;
    Into.Operations.push_back(
        {(Is == Role::Step ? Line : Rest).str(), Open, Is});
  } else {
    return createStringError("'" + Word +
                             "' is no keyword, and an operation ends with ';' "
                             "or '}'");
  }
  return Error::success();
}

llvm::Expected<std::vector<Subject>> Catalogue::read(StringRef Text,
                                                     StringRef File) {
  auto Placed = [&](unsigned Number, Error Bad) {
    return createStringError(File + ":" + llvm::Twine(Number) + ": " +
                             llvm::toString(std::move(Bad)));
  };
  std::vector<Subject> Found;
  std::vector<unsigned> Starts;
  Subject *Current = nullptr;
  for (const auto &[Number, Whole] : linesOf(Text)) {
    StringRef Rest = Whole;
    if (Rest.consume_front("group ")) {
      Current = &(Groups[Rest.str()] = {});
    } else if (Rest.consume_front("subject ")) {
      Current = &Found.emplace_back(Subject{.Name = Rest.str()});
      Starts.push_back(Number);
    } else if (!Current) {
      return Placed(
          Number, createStringError("expected 'subject NAME' or 'group NAME'"));
    } else if (Error Bad = addLine(Rest, *Current)) {
      return Placed(Number, std::move(Bad));
    }
  }
  for (const auto [Each, Number] : llvm::zip(Found, Starts))
    if (Error Bad = checkComplete(Each))
      return Placed(Number, std::move(Bad));
  llvm::append_range(Subjects, Found);
  return Found;
}

} // namespace invar::modeltest
