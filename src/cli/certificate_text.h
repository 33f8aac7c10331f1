/* The words that `certify` and `verify` share. */
#pragma once

#include "proof/certificate.h"

/* Such as "has the ratio 7.5 on unrelated machines". */
void print_certified_ratio(const Certificate *certificate);
