# The paper's Figure 4: guarantees on one machine, over δ. The ticks are the paper's.
eval canvas(7, 3.9)
eval axes('δ', 'performance guarantee')
set lmargin at screen 0.09
set rmargin at screen 0.66
set xrange [1:2.05]
set yrange [1:2.8]
set xtics 0.2
set ytics (1, 1.5, '1.7833' 1.7833, 2, '2.452' 2.452, 'φ + 1' PHI + 1)

array COLUMN[6] = ['dsos', 'implied-sos-tuned', 'sos-tuned', 'rsos', 'implied-rsos-tuned', 'rsos-tuned']
array COLOUR[6] = [BLUE, GREEN, LIME, ORANGE, RED, MAGENTA]
array NAME[6] = ['deterministic (Proposition 3)', "deterministic, optimized for\nΔ = 2δ − 1 (Corollary 13)", "deterministic, optimized directly\nfor δ", \
    'randomized (Proposition 2)', "randomized, optimized for\nΔ = 2δ − 1 (Corollary 10)", "randomized, optimized directly\nfor δ"]
array RAISE[6] = [1.1, 0.75, -0.95, 1, 0.8, -0.85]
do for [k = 1:6] {
    eval ends('$nbue', COLUMN[k])
    set label NAME[k] at 2, LAST offset 0.6, RAISE[k] textcolor rgb (k == 3 ? '#6FA800' : COLOUR[k])
}
plot for [k = 1:6] $nbue using 'nbue':(column(COLUMN[k])) with lines lw THICK lc rgb COLOUR[k]
