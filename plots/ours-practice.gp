# Ours: what the policies cost on generated instances. $practice is data/practice.csv.
eval canvas(8, 7.2)
set datafile separator ','
set datafile missing NaN
set multiplot layout 2, 2 margins 0.09, 0.98, 0.17, 0.9 spacing 0.09, 0.12 \
    title 'Ours, not in the paper: weighted flow time of 1,000 jobs on 8 machines, with 95% intervals' font ',10'
NAMES = 'paced wsept rsos-unrelated rsos-tuned sos-tuned gupta megow schulz-dsos schulz-rsos wsept-shared'
COLOURS = RED . ' #000000 ' . ORANGE . ' ' . BLUE . ' #009AA8 ' . GREEN . ' #8C5A2B ' . PURPLE . ' ' . MAGENTA . ' ' . GREY
MARKS = '6 1 8 4 10 12 2 5 9 7'
FIRST_IDENTICAL = 7
set grid ytics lt 1 lc '#E8E8E8' lw 0.5
set errorbars 0.5
set logscale y
set ytics (0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 4) nologscale
do for [kind in 'unrelated identical'] {
    do for [along in 'load cv2'] {
        by_load = along eq 'load'
        set title kind . ' machines, ' . (by_load ? 'CV² = 1' : 'load 0.9')
        set xlabel by_load ? 'load' : 'CV²'
        set ylabel by_load ? "flow time / wsept's" : ''
        set yrange [kind eq 'unrelated' ? 0.95 : 0.15 : kind eq 'unrelated' ? 2.1 : 4.2]
        # CV² is spaced by its square root, and the load by its logarithm.
        place(value) = by_load ? log(value) : sqrt(value)
        tics = ''
        do for [tic in by_load ? '0.3 0.5 0.7 1 1.5 2 3 5' : '0 0.25 1 2 4 8 16'] {
            tics = tics . sprintf(", '%s' %f", tic, place(real(tic)))
        }
        eval 'set xtics (' . tics[2:] . ')'
        set xrange [by_load ? log(0.27) : -0.15 : by_load ? log(5.5) : 4.15]
        count = kind eq 'unrelated' ? FIRST_IDENTICAL - 1 : words(NAMES)
        if (kind eq 'identical' && !by_load) {
            set key at screen 0.53, screen 0.09 center top vertical maxrows 3 Left reverse samplen 3
        }
        chosen(p) = strcol(1) eq kind . '-' . along && strcol(4) eq word(NAMES, p)
        plot for [p = 1:count] $practice every ::1 using (place(column(by_load ? 2 : 3))):(chosen(p) ? column(5) : NaN):6 \
            with yerrorlines lw (p == 1 ? 1.5 * THICK : 1.2) \
            dt 1 + (p >= FIRST_IDENTICAL) pt int(word(MARKS, p)) ps 0.9 * POINT lc rgb word(COLOURS, p) title word(NAMES, p)
    }
}
unset multiplot
