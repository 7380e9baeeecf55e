// The functions of <cstdio>, and those of POSIX on file descriptors. A file is
// none of the program's objects, and what comes from one is any input.

#include "Memory.h"

#include "llvm/Support/Regex.h"

namespace invar::library {
namespace {

bool isPointerAt(Model &M, unsigned Index) {
  return M.accept(isKind(M.Arguments[Index].Ty, TypeKind::Pointer));
}

/// Whether the format at Index has a conversion that ends as Ending does;
/// missing if it is no literal.
std::optional<bool> hasConversion(Model &M, unsigned Index,
                                  llvm::StringRef Ending) {
  const std::optional<std::string> &Format = M.Arguments[Index].Literal;
  if (!Format)
    return std::nullopt;
  return llvm::Regex("%[-+ #0-9.*$']*" + Ending.str()).match(*Format);
}

/// Rejects a call in which '%n' may write through an argument.
void printsOnly(Model &M, unsigned Format) {
  auto IsCounter = [](const Operand &Each) {
    return Each.Ty->Writable && isKind(Each.Ty->Element, TypeKind::Integer) &&
           Each.Ty->Element->Bits > 8;
  };
  M.accept(!hasConversion(M, Format, "[hljzt]*n")
                .value_or(llvm::any_of(M.Arguments, IsCounter)));
}

void print(Model &M) {
  printsOnly(M, M.is("fprintf"));
  M.giveArbitrary();
}

void printInto(Model &M) {
  printsOnly(M, 2);
  if (!isPointerAt(M, 0))
    return;
  TermPool &Terms = M.Terms;
  Term Room = M.integer(1), Buffer = M.scalar(M.Arguments[0]);
  overwriteBytes(M, 0, Room, M.inexact("the characters"));
  Term Length =
      M.giveBetween(M.number(-1), M.number(INT32_MAX), M.inexact("the result"));
  Term End = Terms.min(Length, Terms.plus(Room, -1));
  M.when(Terms.lessEqual(M.number(0), End), [&] {
    M.Code.write(M.Arguments[0].Ty->Element, Terms.advance(Buffer, End),
                 M.number(0));
  });
}

void scan(Model &M) {
  const unsigned Format = !M.is("scanf");
  const bool Wide = hasConversion(M, Format, "(l[sc[]|[SC])").value_or(false);
  const Operands Places = Operands(M.Arguments).drop_front(Format + 1);
  for (const Operand &Each : Places) {
    if (!M.accept(isKind(Each.Ty, TypeKind::Pointer) && !Wide))
      return;
    // A pointer to a character may be the start of a buffer.
    const Type *Ty = Each.Ty->Element;
    M.accept(Ty->isScalar());
    M.Code.emit(stmt::Havoc{
        {M.scalar(Each), Ty->Bits == 8 ? nullptr : M.number(1), Ty}});
  }
  M.giveBetween(M.number(-1), M.number(Places.size()));
}

void transferBlock(Model &M) {
  Term Count = M.integer(2);
  if (M.is("fread"))
    overwriteBytes(M, 0, M.Terms.mul(M.integer(1), Count));
  M.giveBetween(M.number(0), Count);
}

void readLine(Model &M) {
  if (!isPointerAt(M, 0))
    return;
  TermPool &Terms = M.Terms;
  Term Buffer = M.scalar(M.Arguments[0]);
  Term Room = Terms.max(M.integer(1), M.number(0));
  overwriteBytes(M, 0, Room);
  Term End = M.Code.choose(sizeType(M.Unit)), Read = Terms.less(End, Room);
  M.when(Read, [&] {
    M.Code.write(M.Arguments[0].Ty->Element, Terms.advance(Buffer, End),
                 M.number(0));
  });
  M.give(Terms.ite(Read, Buffer, Terms.null()));
}

void open(Model &M) {
  if (!M.accept(isKind(M.Call.Result.Ty, TypeKind::Pointer)))
    return;
  Term File = M.Code.allocate(M.Call.Result.Ty->Element, "", /*Dynamic=*/true);
  M.give(M.Terms.ite(M.Code.choose(M.Unit.boolType()), File, M.Terms.null()));
}

void transferBytes(Model &M) {
  Term Count = M.integer(2);
  if (M.is("read pread"))
    overwriteBytes(M, 1, Count);
  M.giveBetween(M.number(-1), Count);
}

void makePipe(Model &M) {
  if (!isPointerAt(M, 0))
    return;
  Term Works = M.Code.choose(M.Unit.boolType());
  M.when(Works, [&] {
    for (const int End : {0, 1})
      M.Code.write(M.Arguments[0].Ty->Element,
                   M.Terms.advance(M.scalar(M.Arguments[0]), M.number(End)),
                   M.Code.choose(M.Unit.integerType(31, false)));
  });
  M.give(M.Terms.ite(Works, M.number(0), M.number(-1)));
}

const Entry Functions[] = {
    {"printf", 1, Many, print},
    {"fprintf", 2, Many, print},
    {"snprintf", 3, Many, printInto},
    {"scanf", 1, Many, scan},
    {"sscanf fscanf", 2, Many, scan},
    // An unsigned char, or EOF.
    {"getchar fgetc getc ungetc putchar fputc putc", 0, 2,
     [](Model &M) { M.giveBetween(M.number(-1), M.number(255)); }},
    {"fread fwrite", 4, 4, transferBlock},
    {"fgets", 3, 3, readLine},
    {"fopen tmpfile", 0, 2, open},
    {"open dup dup2", 1, 3,
     [](Model &M) { M.giveBetween(M.number(-1), M.number(INT32_MAX)); }},
    {"read pread write pwrite", 3, 4, transferBytes},
    {"pipe", 1, 1, makePipe},
    {"fclose fflush close fsync", 1, 1,
     [](Model &M) { M.giveBetween(M.number(-1), M.number(0)); }},
    {"ftell fileno lseek", 1, 3,
     [](Model &M) { M.giveBetween(M.number(-1), M.number(INT64_MAX)); }},
    {"puts fputs perror fseek rewind feof ferror clearerr", 1, 3,
     [](Model &M) { M.giveArbitrary(); }},
};

} // namespace

Table fileFunctions() { return Functions; }

} // namespace invar::library
