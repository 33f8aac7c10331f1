#include "cli/certificate_text.h"

#include "cli/table.h"

#include <string.h>

void print_certified_ratio(const Certificate *certificate) {
    const char *ratio = certificate->guarantee.text;
    const char *machines = certificate->machines.text;
    NamedSetting setting = certificate->unrelated ? ON_UNRELATED : certificate->setting;
    if (certificate->policy == NAMED_NONE && !certificate->unrelated)
        print("has the guarantee %s", ratio);
    else if (setting == ON_ONE)
        print("has the ratio %s on one machine", ratio);
    else if (setting == ON_IDENTICAL)
        print("has the ratio %s on %s identical machines", ratio,
              strcmp(machines, "any") == 0 ? "any number of" : machines);
    else
        print("has the ratio %s on unrelated machines%s", ratio,
              setting == AGAINST_FIXED ? " against fixed assignments" : "");
}
