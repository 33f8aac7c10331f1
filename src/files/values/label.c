#include "files/values/label.h"

#include "base/spelling.h"
#include "files/text.h"

#include <string.h>

Label label_of(const char *text) {
    if (!*text || text_is_digit(text[strlen(text) - 1]))
        return LABEL_NONE;
    Word folded = spelling_fold(text + strspn(text, "*"));
    folded.text[strcspn(folded.text, ":*")] = '\0';
    if (text_among(folded.text, "total|totals|grandtotal|gesamt|gesamtergebnis|totalgénéral|"
                                "totalgeneral|totale|totaal|итого|всего|合计|总计|合計"))
        return LABEL_TOTAL;
    if (text_among(folded.text, "sum|summe|somme|suma|somma|overall|all") ||
        text_starts_with(text, "sum of "))
        return LABEL_SUM;
    if (text_among(folded.text, "subtotal") || text_ends_with(text, " total") ||
        text_starts_with(text, "total "))
        return LABEL_SUBTOTAL;
    if (text_among(folded.text, "average|avg|mean|mittelwert|durchschnitt|moyenne|promedio") ||
        text_starts_with(text, "average of "))
        return LABEL_AVERAGE;
    if (text_among(folded.text, "min|minimum|max|maximum|median|count|sd|std|stdev|stddev") ||
        text_starts_with(text, "count of "))
        return LABEL_OTHER;
    return LABEL_NONE;
}
