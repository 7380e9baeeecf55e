// Findings with their source lines, where no compiler is at hand to show them.

#include "invar/Report/Formats.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Unicode.h"

namespace invar {
namespace {

using Colors = llvm::raw_ostream::Colors;
using llvm::StringRef;

constexpr unsigned TabStop = 8, NumberWidth = 5;

unsigned widthOf(StringRef Shown) {
  const int Width = llvm::sys::unicode::columnWidthUTF8(Shown);
  return Width < 0 ? Shown.size() : Width;
}

/// The start of a line as a terminal should get it.
std::string shown(StringRef Text) {
  Text.consume_front(ByteOrderMark);
  std::string Result;
  for (const char Letter : asUtf8(Text)) {
    if (Letter == '\t')
      Result.append(TabStop - widthOf(Result) % TabStop, ' ');
    else
      Result += llvm::isASCII(Letter) && !llvm::isPrint(Letter) ? ' ' : Letter;
  }
  return Result;
}

void printSource(const Location &Where, StringRef Insertion,
                 SourceCache &Sources, llvm::raw_ostream &Out) {
  const StringRef Line = Where ? Sources.line(*Where.File, Where.Line) : "";
  if (Line.empty() || Where.Column == 0)
    return;
  auto Offset = [&](std::size_t Column) {
    return widthOf(shown(Line.take_front(Column - 1)));
  };
  const unsigned Begin = Offset(Where.Column);
  const unsigned End = Where.EndLine > Where.Line ? widthOf(shown(Line.rtrim()))
                       : Where.EndColumn != 0     ? Offset(Where.EndColumn)
                                                  : Begin;
  const std::string Number = std::to_string(Where.Line);
  const unsigned Margin = std::max<unsigned>(NumberWidth, Number.size() + 1);
  auto Mark = [&](StringRef Text) {
    (Out.indent(Margin) << " | ").indent(Begin);
    Out.changeColor(Colors::GREEN, /*Bold=*/true) << Text;
    Out.resetColor() << '\n';
  };
  Out << llvm::right_justify(Number, Margin) << " | " << shown(Line) << '\n';
  Mark("^" + std::string(End > Begin ? End - Begin - 1 : 0, '~'));
  if (!Insertion.empty() && !Insertion.contains('\n'))
    Mark(Insertion);
}

void printLine(const Location &Where, StringRef Level, Colors Colour,
               StringRef Text, llvm::raw_ostream &Out) {
  if (Where)
    Out.changeColor(Colors::SAVEDCOLOR, /*Bold=*/true)
        << placeOf(Where) << ": ";
  Out.changeColor(Colour, /*Bold=*/true) << Level << ": ";
  Out.resetColor() << Text << '\n';
}

} // namespace

void printWithSource(const Obligation &Finding, SourceCache &Sources,
                     llvm::raw_ostream &Out) {
  printLine(Finding.Where, "warning", Colors::MAGENTA, headline(Finding), Out);
  printSource(Finding.Where, "", Sources, Out);
  std::string Last = placeOf(Finding.Where);
  for (const Note &Each : Finding.Notes) {
    printLine(Each.Where, "note", Colors::CYAN, Each.Text, Out);
    if (const std::string Place = placeOf(Each.Where);
        std::exchange(Last, Place) != Place)
      printSource(Each.Where, "", Sources, Out);
  }
  for (const FixIt &Fix : Finding.Fixes) {
    printLine(Fix.Where, "note", Colors::CYAN, describe(Fix), Out);
    printSource({Fix.Where.File, Fix.Where.Line, Fix.Where.Column},
                Fix.Insertion, Sources, Out);
  }
}

} // namespace invar
