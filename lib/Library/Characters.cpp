// The functions of <cctype>. All locales agree on ASCII, but for the case of
// 'i'. Beyond ASCII, a result is an unknown function of the character.

#include "Model.h"

namespace invar::library {
namespace {

/// Each two characters of Spans are the first and the last of some members.
struct CharacterClass {
  llvm::StringLiteral Name, Spans;
};

constexpr CharacterClass Classes[] = {
    {"isalnum", "09AZaz"},
    {"isalpha", "AZaz"},
    {"isblank", "\t\t  "},
    {"iscntrl", llvm::StringLiteral::withInnerNUL("\0\x1f\x7f\x7f")},
    {"isdigit", "09"},
    {"isgraph", "!~"},
    {"islower", "az"},
    {"isprint", " ~"},
    {"ispunct", "!/:@[`{~"},
    {"isspace", "\t\r  "},
    {"isupper", "AZ"},
    {"isxdigit", "09AFaf"},
};

Term isInSpans(Model &M, Term Character, llvm::StringRef Spans) {
  Term Found = M.Terms.boolean(false);
  for (; !Spans.empty(); Spans = Spans.drop_front(2))
    Found = M.Terms.either(Found, M.Terms.between(M.number(Spans[0]), Character,
                                                  M.number(Spans[1] + 1)));
  return Found;
}

/// Also true of EOF.
Term isAscii(Model &M, Term Character) {
  return M.Terms.between(M.number(-1), Character, M.number(128));
}

/// What the locale says of a character, from Least to Most.
Term byLocale(Model &M, Term Character, std::int64_t Least, std::int64_t Most) {
  M.Code.emit(stmt::Disclose{"the C locale does not change between two "
                             "questions about a character"});
  Term Any = M.function("locale." + M.Name.str(), Sort::Int, Character);
  return M.Terms.max(M.number(Least), M.Terms.min(Any, M.number(Most)));
}

void classify(Model &M) {
  TermPool &Terms = M.Terms;
  Term Character = M.integer(0);
  const llvm::StringRef Spans =
      llvm::find_if(Classes, [&](const CharacterClass &Each) {
        return Each.Name == M.Name;
      })->Spans;
  // True is any number but zero.
  Term Answer = byLocale(M, Character, 0, INT32_MAX);
  Term Fixed =
      M.is("isdigit isxdigit") ? Terms.boolean(true) : isAscii(M, Character);
  M.give(Terms.ite(isInSpans(M, Character, Spans),
                   Terms.max(Answer, M.number(1)),
                   Terms.ite(Fixed, M.number(0), Answer)));
}

void changeCase(Model &M) {
  TermPool &Terms = M.Terms;
  const bool Up = M.is("toupper");
  Term Character = M.integer(0);
  Term Changed = Terms.plus(Character, Up ? 'A' - 'a' : 'a' - 'A');
  Term Other = byLocale(M, Character, -128, 255);
  Term Beyond = Terms.ite(Terms.between(M.number(0), Character, M.number(256)),
                          Terms.max(Other, M.number(1)), Other);
  // In Turkish, the other case of 'i' and of 'I' is not in ASCII.
  Term Dotted = Terms.equal(Character, M.number(Up ? 'i' : 'I'));
  Term Turkish =
      Terms.ite(Terms.less(Other, M.number(0)), Changed,
                Terms.ite(Terms.less(Other, M.number(128)), Character, Other));
  Term Letter = isInSpans(M, Character, Up ? "az" : "AZ");
  M.give(Terms.ite(
      isAscii(M, Character),
      Terms.ite(Dotted, Turkish, Terms.ite(Letter, Changed, Character)),
      Terms.ite(Terms.between(M.number(-128), Character, M.number(256)), Beyond,
                Character)));
}

const Entry Functions[] = {
    {"isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct "
     "isspace isupper isxdigit",
     1, 1, classify},
    {"toupper tolower", 1, 1, changeCase},
};

} // namespace

Table characterFunctions() { return Functions; }

} // namespace invar::library
