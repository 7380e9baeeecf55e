// Sorts a build's flags with Clang's own table of options.

#include "flags/BuildFlags.h"

#include "clang/Driver/Types.h"
#include "clang/Options/Options.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Support/Path.h"

namespace invar {
namespace {

namespace path = llvm::sys::path;
namespace types = clang::driver::types;
using namespace clang::options;
using llvm::StringRef;

/// Flags that do not change what the source means, and might write a file, need
/// one that only the build's compiler can read, or make an error of a warning.
constexpr std::array Irrelevant = {OPT_INPUT,
                                   OPT_UNKNOWN,
                                   OPT__DASH_DASH,
                                   OPT__HASH_HASH_HASH,
                                   OPT_Action_Group,
                                   OPT_M_Group,
                                   OPT_W_Group,
                                   OPT_g_Group,
                                   OPT_pedantic_Group,
                                   OPT_Wa_COMMA,
                                   OPT_Wl_COMMA,
                                   OPT_Xassembler,
                                   OPT_fcolor_diagnostics,
                                   OPT_fno_color_diagnostics,
                                   OPT_fdiagnostics_color_EQ,
                                   OPT_fdiagnostics_format_EQ,
                                   OPT_fplugin_EQ,
                                   OPT_fplugin_arg,
                                   OPT_fprofile_use_EQ,
                                   OPT_fprofile_instr_use,
                                   OPT_fprofile_instr_use_EQ,
                                   OPT_fprofile_sample_use_EQ,
                                   OPT_driver_mode,
                                   OPT_mtune_EQ,
                                   OPT_o,
                                   OPT_save_temps_EQ,
                                   OPT_v,
                                   OPT_x};

bool matters(const llvm::opt::Option &Option) {
  return !Option.hasFlag(Unsupported) &&
         llvm::none_of(Irrelevant, [&](ID Id) { return Option.matches(Id); });
}

/// The compiler is the last word before the flags and the file.
std::size_t positionOfCompiler(llvm::ArrayRef<std::string> Words,
                               StringRef File) {
  const auto *End = llvm::find_if(Words.drop_front(), [&](StringRef Word) {
    return Word.starts_with("-") ||
           path::extension(Word) == path::extension(File);
  });
  return End - Words.begin() - 1;
}

bool isCxx(StringRef Language, StringRef Compiler, StringRef File) {
  if (!Language.empty() && Language != "none")
    return Language.starts_with("c++");
  const types::ID Type =
      types::lookupTypeForExtension(path::extension(File).substr(1));
  if (Type == types::TY_C || Type == types::TY_CHeader)
    return path::filename(Compiler).contains("++");
  return types::isCXX(Type) && !types::isObjC(Type) && !types::isCuda(Type) &&
         !types::isHIP(Type);
}

} // namespace

BuildCommand readBuildCommand(llvm::ArrayRef<std::string> Words,
                              StringRef File) {
  if (Words.empty())
    return {};
  Words = Words.drop_front(positionOfCompiler(Words, File));
  BuildCommand Command{Words.consume_front()};

  std::vector<const char *> Pointers;
  for (const std::string &Word : Words)
    Pointers.push_back(Word.c_str());
  unsigned Unfinished = 0, ValuesMissing = 0;
  const llvm::opt::InputArgList Parsed = clang::getDriverOptTable().ParseArgs(
      Pointers, Unfinished, ValuesMissing, llvm::opt::Visibility(ClangOption));

  // A flag's words reach to where the next one starts.
  std::size_t End = ValuesMissing != 0 ? Unfinished : Words.size();
  for (const llvm::opt::Arg *Flag : llvm::reverse(Parsed)) {
    const std::size_t Start = Flag->getIndex();
    if (matters(Flag->getOption()))
      Command.Flags.insert(Command.Flags.begin(), Words.begin() + Start,
                           Words.begin() + End);
    End = Start;
  }

  StringRef Language;
  for (const llvm::opt::Arg *Flag : Parsed.filtered(OPT_x, OPT_INPUT))
    if (Flag->getOption().matches(OPT_x))
      Language = Flag->getValue();
    else if (path::filename(Flag->getValue()) == path::filename(File))
      break;
  Command.CompilesCxx = isCxx(Language, Command.Compiler, File);
  return Command;
}

} // namespace invar
