// The bank's records.

#pragma once

class Vault;

void watch(const Vault &vault);
void countVisit();
void audit();
