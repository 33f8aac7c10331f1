# simulate --plot. The columns are: row, policy, cost / surrogate and its half-width, the bound on
# that as a number and as text, and the flow time and its half-width.
height = 1.6 + 0.36 * COUNT
eval canvas(9, height)
set multiplot title TITLE
set tmargin at screen 1 - 0.4 / height
set bmargin at screen 0.95 / height
set yrange [COUNT - 0.5 : -0.8]
set grid ytics lt 1 lc '#E8E8E8' lw 0.5

set lmargin at screen 0.15
set rmargin at screen 0.52
set xrange [0 : 1.25 * LONGEST]
# Few ticks, since flow times can have many digits.
decade = 10.0 ** floor(log10(LONGEST))
set xtics decade * (LONGEST < 2 * decade ? 0.5 : LONGEST < 4 * decade ? 1 : 2)
set ytics scale 0
set xlabel FLOW noenhanced
plot $policies using ($7 / 2):1:($7 / 2):(0.27):ytic(2) with boxxyerror fs solid 0.3 noborder lc rgb BLUE, \
    $policies using 7:1:8 with xerrorbars pt 0 lw 1.5 lc rgb BLUE, \
    $policies using ($7 + $8):1:(sprintf($7 >= 1e3 && $7 < 1e7 ? '%.0f' : '%.4g', $7)) with labels left offset 0.5, 0 font ',8' textcolor rgb BLUE

set lmargin at screen 0.57
set rmargin at screen 0.98
room = 0.17 * (HIGH - LOW) + 0.01
set xrange [LOW - room : HIGH + room]
set xtics autofreq
set format y ''
set ytics 1
set xlabel 'cost / surrogate'
set label 'whiskers: 95% intervals' at screen 0.335, character 1.2 center textcolor rgb BLUE
set label 'red: ' . BOUND at screen 0.775, character 1.2 center textcolor rgb RED
plot $policies using 3:1:4 with xerrorbars pt 7 ps 0.8 * POINT lw 1.5 lc rgb BLUE, \
    $policies using 5:($1 - 0.18):(0):(0.36) with vectors nohead lw 1.5 * THICK lc rgb RED, \
    $policies using 3:1:(sprintf('%.4f', $3)) with labels offset 0, 0.7 font ',8' textcolor rgb BLUE, \
    $policies using 5:1:6 with labels left offset 0.5, 0.45 font ',8' textcolor rgb RED
unset multiplot
