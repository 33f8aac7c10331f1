/* The words with which a spreadsheet's rows of totals begin. A job could be called so too. */
#pragma once

typedef enum {
    LABEL_NONE,
    LABEL_TOTAL,    /* Total, Grand Total */
    LABEL_SUBTOTAL, /* Subtotal, "knee Total" */
    LABEL_SUM,      /* Sum, Overall */
    LABEL_AVERAGE,  /* Average, Mean */
    LABEL_OTHER     /* Max, Count, Median and the like */
} Label;

Label label_of(const char *text);
