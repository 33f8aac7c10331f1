# Ours: the best ratio on unrelated machines and the floors, in the axes of the paper's Figure 1.
eval canvas(7, 4.2)
eval axes('Δ', 'competitive ratio on unrelated machines, for CV² ≤ Δ')
set lmargin at screen 0.06
set rmargin at screen 0.62
set xrange [0:2.05]
set yrange [1:26]
set xtics 0.2
set ytics (1, 4, 10, 15, 20, 25)
set tics front

array OLD[5] = ['gupta', 'unrelated-dsos', 'unrelated-sos-tuned', 'unrelated-rsos', 'unrelated-rsos-tuned']
array OLD_COLOUR[5] = [PURPLE, BLUE, GREEN, ORANGE, RED]
array OLD_NAME[5] = ['Gupta et al., deterministic', 'paper: dsos, deterministic', 'paper: sos-tuned, deterministic', 'paper: rsos, randomized', 'paper: rsos-tuned, randomized']
array OLD_RAISE[5] = [0, 0.25, -0.25, 0.2, -0.1]
do for [k = 1:5] {
    eval ends('$cv2', OLD[k])
    set label OLD_NAME[k] at 2, LAST offset 0.6, OLD_RAISE[k] textcolor rgb OLD_COLOUR[k]
}

eval ends('$unrelated', 'lookahead-tuned')
set label "{/:Bold ours: lookahead-tuned,}\n{/:Bold deterministic}" at 2, LAST offset 0.6, 1.1
eval ends('$unrelated', 'floor-deterministic')
set label 'floor, deterministic' at 2, LAST offset 0.6, 0 textcolor rgb GREY
eval ends('$unrelated', 'floor')
set label 'floor, randomized' at 2, LAST offset 0.6, -0.1 textcolor rgb GREY
set label "No online policy that assigns\non arrival can enter this region." at 1.45, 3.4 center front
eval ends('$unrelated', 'shifted')
set label sprintf("{/:Bold ours: shifted,}\n{/:Bold %.3f at Δ = 0}", ceil(1000 * FIRST) / 1000.) at 0, FIRST point pt 7 ps 1.3 * POINT lc 'black' offset 0.7, -0.8 front

set style fill solid noborder
plot $unrelated using 'cv2':'floor-deterministic' with filledcurves y1=1 lc rgb PALE, \
    $unrelated using 'cv2':'floor' with filledcurves y1=1 lc rgb SHADE, \
    for [k = 1:5] $cv2 using 'cv2':(column(OLD[k])) with lines lw 1.3 lc rgb OLD_COLOUR[k], \
    $unrelated using 'cv2':'lookahead-tuned' with lines lw 1.2 * THICK lc 'black'
