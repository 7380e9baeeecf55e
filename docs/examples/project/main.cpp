// One customer's day at the bank.

#include "queue.h"
#include "vault.h"

int main() {
  Queue queue;
  Vault vault;
  queue.arrive();
  queue.serve();
  vault.deposit(5);
  if (vault.balance() >= 2)
    vault.withdraw(2);
}
