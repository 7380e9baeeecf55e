// Annotations for invar's own classes, which test/Self verifies.

#ifndef INVAR_INVARIANT_H
#define INVAR_INVARIANT_H

// A compiler without invar would warn of the attribute.
#if __has_cpp_attribute(invar::invariant)
#define INVAR_INVARIANT(...) [[invar::invariant(__VA_ARGS__)]]
#else
#define INVAR_INVARIANT(...)
#endif

#endif
