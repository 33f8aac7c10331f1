# Ours: what the exponential kernel gains over the paper's.
eval canvas(9.5, 3.4)
set multiplot layout 1, 3 title 'Ours, not in the paper: guarantees on one machine for δ-NBUE' font ',10'
set xrange [1:2]
set xtics 0.5
set xlabel 'δ'
set ylabel 'performance guarantee'
set format y '%.2f'
set ytics 0.02
set key bottom right Left reverse samplen 1.5
do for [p in 'rsos sos'] {
    set title p . '-tuned and ' . p . '-sharp'
    plot $nbue using 'nbue':(column(p . '-tuned')) with lines lw THICK dt (4, 3) lc rgb GREY title "paper's kernel", \
        $nbue using 'nbue':(column(p . '-sharp')) with lines lw THICK lc rgb (p eq 'rsos' ? RED : GREEN) title 'sharp kernel'
    unset ylabel
}
eval single_overview('nbue')
unset multiplot
