// Reads the members of one class in a model file.

#include "MemberReader.h"

#include "Vocabulary.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::models {
namespace {

using llvm::StringRef;
using Kind = Recipe::Kind;

/// In the order of Accepts.
constexpr llvm::StringLiteral KindNames =
    "int index position count value key mapped self self&& iterator list "
    "literal text wrapper any ...";

bool isMemberName(StringRef Name) {
  return isIdentifier(Name) ||
         (Name.consume_front("operator") && llvm::all_of(Name, llvm::isPunct));
}

bool hasResult(const Recipe &Node) {
  return Node.Is == Kind::Result || llvm::any_of(Node.Operands, hasResult);
}

} // namespace

bool isIdentifier(StringRef Word) {
  return !Word.empty() && !llvm::isDigit(Word[0]) &&
         llvm::all_of(Word, [](char Letter) {
           return llvm::isAlnum(Letter) || Letter == '_';
         });
}

bool MemberReader::isStandard(StringRef Member) const {
  // What a base is like is known only where the class is used.
  return llvm::any_of(allCounterparts(), [&](const Counterpart &Row) {
    return (Class.Like == LikeBase || Row.Name == Class.Like) &&
           hasStandardMember(Row.Kind, Member);
  });
}

void MemberReader::needStandard(StringRef Member, llvm::SMLoc Where) {
  if (!isStandard(Member))
    File.fail(Where, "invar has no model of a member '" + Member + "' of " +
                         (Class.Like == LikeBase ? "any class" : Class.Like));
}

void MemberReader::checkCall(const Recipe &Call, const Item &Entry) {
  const llvm::SMLoc Where = Entry.at(Call.Offset);
  const auto Helper = llvm::find_if(
      Class.Helpers, [&](const auto &Each) { return Each.Name == Call.Text; });
  const std::optional<unsigned> Arity = Helper == Class.Helpers.end()
                                            ? builtinArity(Call.Text)
                                            : Helper->Parameters->size();
  Requires |= Call.Text == "require";
  if (Arity && *Arity != Call.Operands.size())
    File.fail(Where, "the number of arguments of '" + Call.Text + "' must be " +
                         llvm::Twine(*Arity));
  else if (Call.Text == "search" && !Call.Operands.empty() &&
           Call.Operands[0].Is == Kind::Name)
    Scope.push_back(Call.Operands[0].Text);
  else if (Call.Text == "search")
    File.fail(Where, "'search' starts with a name for the index");
  else if (!Arity && !StringRef(Call.Text).contains("::"))
    needStandard(Call.Text, Where);
  else if (!Arity && !library::isAmong(Call.Text, StandardFunctions))
    File.fail(Where, notOneOf(Call.Text, StandardFunctions));
}

void MemberReader::check(const Recipe &Node, const Item &Entry) {
  const llvm::SMLoc Where = Entry.at(Node.Offset);
  const std::size_t Outer = Scope.size();
  if (Node.Is == Kind::Name && !llvm::is_contained(Scope, Node.Text))
    File.fail(Where, "unknown name '" + Node.Text + "'" +
                         (isStandard(Node.Text) ? "; a call needs '()'" : ""));
  else if (Node.Is == Kind::Call)
    checkCall(Node, Entry);
  else if (Node.Is == Kind::MemberCall)
    needStandard(Node.Text, Where);
  else if (Node.Is == Kind::Part && Node.Text != "first" &&
           Node.Text != "second" && !llvm::is_contained(Class.State, Node.Text))
    File.fail(Where, "'" + Node.Text + "' is not first, second or a state");
  else if (Node.Is == Kind::Throw && Node.Text != "unknown" &&
           !StringRef(Node.Text).starts_with("std::"))
    File.fail(Where, "expected 'unknown' or a standard exception, such as "
                     "std::bad_alloc");
  for (const Recipe &Operand : Node.Operands)
    check(Operand, Entry);
  Scope.resize(Outer);
  if (Node.Is == Kind::Let)
    Scope.push_back(Node.Text);
}

Recipe MemberReader::recipe(const Item &Entry, MemberModel &Of) {
  Recipe Body;
  if (const auto Bad = parseRecipe(File.text(Entry), Body))
    File.fail(Entry.at(Bad->Offset), Bad->Message);
  Scope = {"self", "true", "false", "unknown", "result", "size_bits"};
  llvm::append_range(Scope, Class.Parameters);
  llvm::append_range(Scope, Class.State);
  if (Of.Parameters)
    for (const ParameterModel &Each : *Of.Parameters)
      Scope.push_back(Each.Name);
  Requires = false;
  check(Body, Entry);
  Of.Requires = Requires;
  return Body;
}

ParameterModel MemberReader::parameter(StringRef Text, const Item &Entry) {
  const auto [Word, Rest] = llvm::getToken(Text);
  const StringRef Name = Rest.trim();
  if (!Name.empty() && !isIdentifier(Name))
    File.fail(Entry.KeyWhere, "'" + Text.trim() +
                                  "' is not a kind of parameter and a name, "
                                  "such as 'value v'");
  const auto Kinds = llvm::split(KindNames, ' ');
  if (const auto Found = llvm::find(Kinds, Word); Found != Kinds.end())
    return {static_cast<Accepts>(std::distance(Kinds.begin(), Found)),
            Name.str()};
  File.fail(Entry.KeyWhere,
            "the kind of parameter " + notOneOf(Word, KindNames));
  return {};
}

llvm::SmallVector<StringRef> MemberReader::signature(const Item &Entry,
                                                     MemberModel &Into) {
  StringRef Key = Entry.Key;
  Into.NonEmpty = Key.consume_back(" nonempty");
  Into.Const = Key.consume_back(" const");
  if (Key = Key.rtrim(); Key.ends_with(")") && Key.contains('(')) {
    StringRef List;
    std::tie(Key, List) = Key.drop_back().rsplit('(');
    Into.Parameters.emplace();
    if (!List.trim().empty())
      for (const StringRef Text : llvm::split(List, ',')) {
        if (!Into.Parameters->empty() &&
            Into.Parameters->back().Kind == Accepts::Rest)
          File.fail(Entry.KeyWhere, "'...' must be the last parameter");
        Into.Parameters->push_back(parameter(Text, Entry));
      }
  }
  llvm::SmallVector<StringRef> Names;
  llvm::SplitString(Key, Names);
  if (Names.empty() || !llvm::all_of(Names, isMemberName))
    File.fail(Entry.KeyWhere, "'" + Entry.Key +
                                  "' is not of the form 'name' or "
                                  "'name(kind parameter, ...)'");
  return Names;
}

std::vector<MemberModel> MemberReader::members(const Item &Entry) {
  MemberModel Pattern{.Place = File.place(Entry.KeyWhere)};
  const llvm::SmallVector<StringRef> Names = signature(Entry, Pattern);
  const StringRef Text = File.text(Entry);
  if (Text != "same" && Text != "none") {
    if (Pattern.Parameters)
      Pattern.Body = recipe(Entry, Pattern);
    else if (isMemberName(Text))
      needStandard(Pattern.Standard = Text, Entry.Where);
    else
      File.fail(Entry.KeyWhere, "a member with a recipe needs its parameters, "
                                "as in '" +
                                    Entry.Key + "()'");
  }
  std::vector<MemberModel> All;
  for (const StringRef Name : Names) {
    All.push_back(Pattern);
    All.back().Name = Name;
    if (Text == "same")
      needStandard(All.back().Standard = Name, Entry.KeyWhere);
  }
  return All;
}

MemberModel MemberReader::helper(const Item &Entry) {
  MemberModel Helper;
  const llvm::SmallVector<StringRef> Names = signature(Entry, Helper);
  if (Names.size() != 1 || !Helper.Parameters) {
    File.fail(Entry.KeyWhere, "a helper has one name, and parameters");
    Helper.Parameters.emplace();
    return Helper;
  }
  Helper.Name = Names[0];
  Helper.Body = recipe(Entry, Helper);
  for (const Recipe &Step : Helper.Body->Operands)
    if (Step.Is == Kind::If && hasResult(Step))
      File.fail(Entry.at(Step.Offset),
                "a helper cannot give its result inside an 'if'");
  return Helper;
}

MemberModel MemberReader::same(const Item &Word) {
  needStandard(Word.Text, Word.Where);
  return {.Name = Word.Text,
          .Standard = Word.Text,
          .Place = File.place(Word.Where)};
}

Recipe MemberReader::fact(const Item &Condition) {
  MemberModel None;
  Recipe Body = recipe(Condition, None);
  if (Body.Operands.size() != 1 || Body.Operands[0].Is != Kind::Result) {
    File.fail(Condition.Where, "expected a condition here");
    return Body;
  }
  Body.Operands[0].Is = Kind::Call;
  Body.Operands[0].Text = "assume";
  return Body;
}

} // namespace invar::models
