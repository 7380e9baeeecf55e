// Deleters that a shared_ptr hides from the code that releases it.

#ifndef INVAR_LIBRARY_SHAREDDELETERS_H
#define INVAR_LIBRARY_SHAREDDELETERS_H

namespace invar {

class Program;

/// The construct without a model that gives a shared_ptr such a deleter.
inline constexpr const char *HiddenDeleter =
    "a shared_ptr whose deleter acts on the program's objects";
/// The assumption at each release of a shared_ptr.
inline constexpr const char *PlainRelease =
    "releasing a shared_ptr that was made elsewhere runs no more than the "
    "destructor of the class that it names";

/// If the program hides a deleter anywhere, lets every release call out.
void runHiddenDeleters(Program &Unit);

} // namespace invar

#endif
