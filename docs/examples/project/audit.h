// The bank's records.

#pragma once

class Vault;

void countVisit();
void audit(const Vault &vault);
