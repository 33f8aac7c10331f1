# Shared by every plot. The command sets the encoding, FORMAT and the data blocks, then runs this
# and one script.

# A script calls `eval canvas(width, height)`, in inches. Text is 9 points in every format.
canvas(w, h) = \
    FORMAT eq 'pdf' ? sprintf("set terminal pdfcairo size %f, %f font 'DejaVu Sans,9' fontscale 0.75 linewidth 0.75", w, h) : \
    FORMAT eq 'png' ? sprintf("set terminal pngcairo size %.0f, %.0f font 'DejaVu Sans,9' fontscale 2.083 linewidth 2.083 pointscale 2.083", 200*w, 200*h) : \
    sprintf("set terminal svg size %.0f, %.0f font 'DejaVu Sans,12' background 'white'", 96*w, 96*h)
POINT = FORMAT eq 'pdf' ? 0.6 : FORMAT eq 'png' ? 0.85 : 0.9

# The paper's colours.
RED = '#DB001F'
ORANGE = '#F68C21'
GREEN = '#238224'
BLUE = '#3840FE'
PURPLE = '#730087'
LIME = '#98E009'
MAGENTA = '#EC008C'
GREY = '#666666'
# The region under a floor, for deterministic policies and for all.
PALE = '#E6E6E6'
SHADE = '#C4C4C4'
THICK = 2.2

PHI = (1 + sqrt(5)) / 2
set border 3
set tics nomirror out scale 0.6
unset key

# The paper's axes: arrows, with each name at the tip.
axes(x, y) = "set arrow from graph 1, 0 to graph 1.015, 0 head filled size screen 0.012, 20 fixed lc 'black'; " . \
    "set arrow from graph 0, 1 to graph 0, 1.03 head filled size screen 0.012, 20 fixed lc 'black'; " . \
    "set label '" . x . "' at graph 1.025, 0; set label '" . y . "' at graph 0.02, 1.03; set tmargin 2.2"

# Sets FIRST and LAST to the ends of a named column.
ends(block, name) = "stats [*:*] [*:*] " . block . " using (column(0) == 0 ? FIRST = column('" . name . "') : 0, LAST = column('" . name . "')) nooutput"

# The last panel of ours-cv2 and ours-nbue: our best policies on one machine, over the floors.
# `x` names both the block of curves and its first column.
single_overview(x) = "set title 'the best of ours, and the floors'; unset key; set yrange [1.5:2.6]; " . \
    "set ytics 0.2; set format y '%.1f'; set tics front; set style fill solid noborder; " . \
    "set label 'sos-sharp, deterministic' at graph 0.97, first 2.37 right textcolor rgb GREEN; " . \
    "set label 'paced-shared, deterministic' at graph 0.97, first 2.14 right; " . \
    "set label 'floor, deterministic' at graph 0.03, first 1.95 textcolor rgb GREY front; " . \
    "set label 'rsos-sharp, randomized' at graph 0.97, first 1.65 right textcolor rgb RED front; " . \
    "set label 'floor, randomized' at graph 0.03, first 1.545 front; " . \
    "plot $single using 'cv2':'floor-deterministic' with filledcurves y1=1.5 lc rgb PALE, " . \
    "$single using 'cv2':'floor' with filledcurves y1=1.5 lc rgb SHADE, " . \
    "$single using 'cv2':'paced-shared' with lines lw THICK lc 'black', " . \
    "$" . x . " using 1:'sos-sharp' with lines lw THICK lc rgb GREEN, " . \
    "$" . x . " using 1:'rsos-sharp' with lines lw THICK lc rgb RED"
