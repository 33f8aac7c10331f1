# simulate --plot. Columns: row, policy, ratio, half-width, guarantee, and the guarantee as text.
eval canvas(6.5, 1.5 + 0.36 * COUNT)
set title TITLE
room = 0.11 * (HIGH - LOW) + 0.01
set xrange [LOW - room : HIGH + room]
set yrange [COUNT - 0.5 : -0.8]
set ytics scale 0
set xlabel 'cost / surrogate'
set grid ytics lt 1 lc '#E8E8E8' lw 0.5
set bmargin 5.5
set key at screen 0.55, character 1.4 center top horizontal maxrows 1 Left reverse samplen 2 width -4
plot $policies using 3:1:4:ytic(2) with xerrorbars pt 7 ps 0.8 * POINT lw 1.5 lc rgb BLUE title 'mean, with its 95% interval', \
    $policies using 5:($1 - 0.18):(0):(0.36) with vectors nohead lw 1.5 * THICK lc rgb RED title BOUND, \
    $policies using 3:1:(sprintf('%.4f', $3)) with labels offset 0, 0.7 font ',8' textcolor rgb BLUE notitle, \
    $policies using 5:1:6 with labels left offset 0.5, 0.45 font ',8' textcolor rgb RED notitle
