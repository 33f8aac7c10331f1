# Ours: the ratios on unrelated machines, in the axes of the paper's Figure 1.
eval canvas(7, 3.9)
eval axes('Δ', 'performance guarantee on unrelated machines')
set lmargin at screen 0.06
set rmargin at screen 0.62
set xrange [0:2.05]
set yrange [1:26]
set xtics 0.5
set ytics 5

array OLD[5] = ['gupta', 'unrelated-dsos', 'unrelated-sos-tuned', 'unrelated-rsos', 'unrelated-rsos-tuned']
array OLD_COLOUR[5] = [PURPLE, BLUE, GREEN, ORANGE, RED]
array OLD_NAME[5] = ['Gupta et al., deterministic', 'paper: dsos, deterministic', 'paper: sos-tuned, deterministic', 'paper: rsos, randomized', 'paper: rsos-tuned, randomized']
array OLD_RAISE[5] = [0, 0.25, -0.25, 0.35, -0.05]
do for [k = 1:5] {
    eval ends('$cv2', OLD[k])
    set label OLD_NAME[k] at 2, LAST offset 0.6, OLD_RAISE[k] textcolor rgb OLD_COLOUR[k]
}

array NEW[3] = ['rsos-unrelated', 'paced', 'paced-tuned']
array NEW_COLOUR[3] = [MAGENTA, GREY, '#000000']
array NEW_KIND[3] = ['randomized', 'deterministic', 'deterministic']
do for [k = 1:3] {
    eval ends('$improved', NEW[k])
    set label 'ours: ' . NEW[k] . ', ' . NEW_KIND[k] at 2, LAST offset 0.6, -0.1 textcolor rgb NEW_COLOUR[k]
}
set label '5 + 2Δ + 1/(1 + Δ)' at 1.4, 7.1 center rotate by 6

plot for [k = 1:5] $cv2 using 'cv2':(column(OLD[k])) with lines lw 1.2 dt (4, 2) lc rgb OLD_COLOUR[k], \
    for [k = 1:3] $improved using 'cv2':(column(NEW[k])) with lines lw THICK lc rgb NEW_COLOUR[k]
