# Ours: the ratio of paced-shared on any number of identical machines, beside earlier policies.
eval canvas(7.5, 3.8)
set multiplot title 'Ours, not in the paper: any number of identical machines, for CV² ≤ Δ' font ',10'
array COLUMN[4] = ['schulz-dsos', 'mohring', 'schulz-rsos', 'paced-shared']
array COLOUR[4] = [BLUE, PURPLE, ORANGE, '#000000']
array NAME[4] = ['Schulz, deterministic', 'Möhring et al., offline', 'Schulz, randomized', 'ours: paced-shared, deterministic']
CURVES = "plot for [k = 1:4] $identical using 'cv2':(column(COLUMN[k])) with lines " . \
    "lw (k == 4 ? 1.2 * THICK : 1.3) dt 1 + (k == 2) lc rgb COLOUR[k] title NAME[k]"
set xlabel 'Δ'
set tmargin at screen 0.88
set bmargin at screen 0.3

set lmargin at screen 0.08
set rmargin at screen 0.48
set ylabel 'competitive ratio'
set xrange [0:2]
set yrange [1:5.5]
set xtics 0.5
set ytics 1
set key at screen 0.5, screen 0.02 bottom center vertical maxrows 2 Left reverse samplen 3
eval CURVES

set lmargin at screen 0.57
set rmargin at screen 0.97
unset ylabel
unset key
set logscale xy
set xrange [1:1000]
set yrange [1:2000]
set xtics 10
set ytics 10
set label 'linear in Δ' at 100, 300 right
set label 'grows as Δ^{2/3}' at 120, 13
eval CURVES
unset multiplot
