# Ours: what Scarf's kernel gains over the paper's. From Δ = 1 on they are the same.
eval canvas(9.5, 3.4)
set multiplot layout 1, 3 title 'Ours, not in the paper: guarantees on one machine for CV² ≤ Δ' font ',10'
set xrange [0:1.25]
set xtics 0.5
set xlabel 'Δ'
set ylabel 'performance guarantee'
set format y '%.2f'
set key bottom right Left reverse samplen 1.5
do for [p in 'rsos sos'] {
    set title p . '-tuned and ' . p . '-sharp'
    set ytics p eq 'rsos' ? 0.05 : 0.02
    plot $cv2 using 'cv2':(column(p . '-tuned')) with lines lw THICK dt (4, 3) lc rgb GREY title "paper's kernel", \
        $cv2 using 'cv2':(column(p . '-sharp')) with lines lw THICK lc rgb (p eq 'rsos' ? RED : GREEN) title 'sharp kernel'
    unset ylabel
}
eval single_overview('cv2')
unset multiplot
