// An audit asks the vault for its balance; counting a visit does not.

#include "audit.h"

#include "vault.h"

static const Vault *watched = nullptr;
static unsigned visits = 0;
static int lastBalance = 0;

void watch(const Vault &vault) { watched = &vault; }

void countVisit() { ++visits; }

void audit() {
  if (watched)
    lastBalance = watched->balance();
}
