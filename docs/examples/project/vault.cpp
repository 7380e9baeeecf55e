// Both routines call audit.cpp half way through. Only one of them may.

#include "vault.h"

#include "audit.h"

void Vault::deposit(int coins) {
  cash += coins;
  countVisit();
  owed += coins;
}

void Vault::withdraw(int coins) {
  cash -= coins;
  audit();
  owed -= coins;
}
