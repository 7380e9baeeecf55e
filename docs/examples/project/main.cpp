// One customer's day at the bank.

#include "audit.h"
#include "queue.h"
#include "vault.h"

int main() {
  Queue queue;
  Vault vault;
  watch(vault);
  queue.arrive();
  queue.serve();
  vault.deposit(5);
  if (vault.balance() >= 2)
    vault.withdraw(2);
}
