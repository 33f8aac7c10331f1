# Ours: the best densities for the paper's kernels and for the sharp ones.
eval canvas(7, 3.2)
set multiplot layout 1, 2 title 'Ours, not in the paper: the best densities of α' font ',10'
set xrange [0:1]
set yrange [0:1.7]
set xtics 0.2
set ytics 0.4
set xlabel 'α'
set ylabel 'f(α)'
set key at graph 0.02, 0.25 left Left reverse samplen 3
set title 'CV² ≤ 0.1'
plot $paper_cv2 with lines lw THICK dt (4, 3) lc rgb GREY title "paper's kernel: " . c_paper_cv2, \
    $sharp_cv2 with lines lw THICK lc rgb RED title 'sharp kernel: ' . c_sharp_cv2
set title 'NBUE'
plot $paper_nbue with lines lw THICK dt (4, 3) lc rgb GREY title "paper's kernel: " . c_paper_nbue, \
    $sharp_nbue with lines lw THICK lc rgb RED title 'sharp kernel: ' . c_sharp_nbue
unset multiplot
