// RUN: %exits 1 %invar check %s | FileCheck %s --check-prefix=WEAK-S
// RUN: %invar check --rule=weak-c %s
// RUN: %exits 1 %invar check --rule=strong %s | FileCheck %s --check-prefix=STRONG --implicit-check-not=warning:
// RUN: %invar check --rule=sliced %s | FileCheck %s --check-prefix=SLICED

class [[invariant(!peer || peer->peer == this, "mutual")]] Plug {
public:
  Plug() = default;
  Plug(const Plug &) = delete;
  Plug &operator=(const Plug &) = delete;

  // WEAK-S: warning: 'count' returns with invariant "mutual" broken
  // WEAK-S: note: this clause is remote {{.*}}[{{\[}}pre(...)]], or use --rule=weak-c or --rule=strong
  void count() { ++uses; }

  // STRONG: warning: 'pull' breaks invariant "mutual" of a Plug that depends on what it changes [invar-dependent]
  // STRONG: note: {{.*}} is false here for '{{\*?(dependent|peer)}}'
  void pull() { peer = nullptr; }

private:
  Plug *peer = nullptr;
  unsigned uses = 0;
};

// SLICED: the sliced rule assumes
