# density --plot
eval canvas(4.8, 3.3)
set title TITLE noenhanced
set xrange [0:1]
set yrange [0:*]
set offsets 0, 0, graph 0.05, 0
set xlabel 'α'
set ylabel 'f(α)'
plot $steps with steps lw THICK lc rgb RED
