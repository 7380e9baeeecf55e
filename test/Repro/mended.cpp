// A program runs the real code: once that is mended, it exits with 0. It does
// too where the state is wrong from the start, or the call crashes.

// RUN: rm -rf %t && mkdir -p "%t/a b" && cd %t && cp %s "a b/range.cpp"
// RUN: %invar repro "a b/range.cpp" --routine=shift -- "-DSTEP=(by + 0)" > repro.cpp
// RUN: %invar repro "a b/range.cpp" --routine=shift -- "-DSTEP=(by + 0)" | diff - repro.cpp
// RUN: FileCheck %s --check-prefix=TEXT --input-file=repro.cpp
// TEXT: Build: clang++-22 -std=c++20 '-DSTEP=(by + 0)' {{.*}}-fno-access-control{{.*}} repro.cpp -o repro

// DEFINE: %{build} = %clangxx -w -fno-access-control repro.cpp -o repro
// RUN: %{build} -DSTEP=by && %exits 1 ./repro | FileCheck %s --check-prefix=SHOWN
// SHOWN: 'low <= high' held before the call, and is false after it

// RUN: %{build} -DSTEP=0 && ./repro | FileCheck %s --check-prefix=MENDED
// MENDED: the fault did not show: the call is over

// RUN: %{build} "-DSTEP=(__builtin_trap(), 0)" && ./repro | FileCheck %s --check-prefix=CRASH
// CRASH: the fault did not show: it crashed

// RUN: sed -i 's/self.low = .*/self.low = 1000;/' repro.cpp
// RUN: %{build} -DSTEP=by && ./repro | FileCheck %s --check-prefix=BROKEN
// BROKEN: the fault did not show: the state breaks the invariant

class [[invariant(low <= high)]] Range {
public:
  void shift(int by) { low += STEP; }

private:
  int low = 0, high = 10;
};
