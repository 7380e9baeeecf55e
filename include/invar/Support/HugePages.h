// Spares a short run most of its page faults.

#ifndef INVAR_SUPPORT_HUGEPAGES_H
#define INVAR_SUPPORT_HUGEPAGES_H

namespace invar {

/// Asks the system for huge pages under this thread's next allocations, some
/// tens of megabytes. It is only a hint, and uses no memory by itself.
void preferHugePages();

} // namespace invar

#endif
