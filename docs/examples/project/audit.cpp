// An audit asks the vault for its balance; counting a visit does not.

#include "audit.h"

#include "vault.h"

static unsigned visits = 0;
static int lastBalance = 0;

void countVisit() { ++visits; }

void audit(const Vault &vault) { lastBalance = vault.balance(); }
