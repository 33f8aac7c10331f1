# validate --output. Marks: policy, whether it is an attaining instance, place by Δ, by δ, ratio.
eval canvas(7.5, 6)
set multiplot layout 2, 2 margins 0.09, 0.97, 0.17, 0.89 spacing 0.1, 0.14 \
    title 'Ours, not in the paper: measured ratios against the guarantees' font ',10'
set xrange [-0.03:1.03]
set ylabel 'cost / surrogate'
set format y '%.1f'
do for [k = 1:4] {
    name = word('rsos-tuned sos-tuned rsos-sharp sos-sharp', k)
    by_cv2 = k <= 2
    set title name
    set xlabel by_cv2 ? 'Δ' : 'δ'
    set yrange [0.9 : k % 2 ? 2.1 : 2.7]
    if (by_cv2) {
        set xtics ('0' 0, '0.25' 0.2, '1' 0.5, '4' 0.8, '∞' 1)
    } else {
        set xtics ('1' 0, '1.25' 0.2, '2' 0.5, '5' 0.8, '∞' 1)
    }
    if (k == 4) {
        set key at screen 0.53, screen 0.085 center top Left reverse samplen 2
    }
    block = by_cv2 ? '$cv2' : '$nbue'
    place(attaining) = strcol(1) eq name && column(2) == attaining ? column(by_cv2 ? 3 : 4) : -1
    plot block using 1:(column(k + 1)) with lines lw THICK lc rgb RED title 'guarantee', \
        $marks using (place(1)):5 with points pt 6 ps 1.2 * POINT lw 1.3 lc 'black' title 'attaining instances', \
        $marks using (place(0)):5 with points pt 7 ps 0.45 * POINT lc rgb BLUE title 'other instances'
}
unset multiplot
