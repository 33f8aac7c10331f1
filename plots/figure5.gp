# The paper's Figure 5: the LP's density for NBUE durations. Each step is a stroke of its own.
eval canvas(4.8, 3.3)
eval axes('α', 'f(α)')
set lmargin 6
set rmargin 5
set xrange [0:1.05]
set yrange [0:1.39]
set xtics 0.2
set ytics 0.2
plot $steps using 1:2:3:(0) with vectors nohead lw THICK lc 'black'
