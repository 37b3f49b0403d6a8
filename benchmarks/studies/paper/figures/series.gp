# Errors and rates against the final time: one row a degree, two figures a test.
set key at screen 0.5, 0.03 center top vertical maxrows 1

# As in the paper, cubics stop at 80 cells, before rounding takes over.
fine(d) = d == 3 && finest > 80 ? 80 : finest
in_region(f, side) = f <= SYMMETRIC || strcol("region") eq side
entry(norm, d, cells, f, side) = column("test") == test && column("degree") == d && \
    column("cells") == cells && is_filter(f) && in_region(f, side) ? column(norm) : NaN

do for [test = 1:3] {
    name = word("'constant speed, periodic' 'constant speed, inflow' 'variable speed, periodic'", test)
    set xrange [0:(test == 1 ? 1 : 2 * pi)]

    eval canvas(900, 900)
    set output file(sprintf("errors-test%d.png", test))
    set multiplot layout 3,2 margins 0.07, 0.98, 0.09, 0.92 spacing 0.07, 0.07 \
        title sprintf("Test %d (%s): largest error", test, name)
    set logscale y
    set format y "10^{%T}"
    set autoscale y
    set key on
    do for [d = 1:3] { do for [side in "left right"] {
        set title sprintf("d = %d, %s end; %d cells (dashed) and %d", d, side, fine(d) / 2, fine(d)) \
            offset 0, -0.6
        set xlabel (d == 3 ? "final time" : "") offset 0, 0.5
        plot for [f = DG:NP0] file("errors.csv") using "time":(entry("linf", d, fine(d), f, side)) \
                with lines linewidth 1.5 linecolor rgb filter_colour(f) title filter_title(f), \
            for [f = DG:NP0] "" using "time":(entry("linf", d, fine(d) / 2, f, side)) \
                with lines dashtype 2 linecolor rgb filter_colour(f) notitle
        set key off
    } }
    unset multiplot

    eval canvas(1300, 900)
    set output file(sprintf("rates-test%d.png", test))
    set multiplot layout 3,4 margins 0.04, 0.985, 0.09, 0.92 spacing 0.035, 0.07 \
        title sprintf("Test %d (%s): rates of convergence; the dotted line is 2d+1", test, name)
    unset logscale y
    set format y
    set key on
    do for [d = 1:3] { do for [side in "left right"] { do for [norm in "linf l2"] {
        set title sprintf("d = %d, %s, %s, %d → %d cells", d, side, \
            norm eq "l2" ? "L^2" : "L^∞", fine(d) / 2, fine(d)) offset 0, -0.6
        set xlabel (d == 3 ? "final time" : "") offset 0, 0.5
        set yrange [0:4 * d + 2]
        plot 2 * d + 1 with lines dashtype 3 linecolor "black" notitle, \
            for [f = DG:NP0] file("rates.csv") using "time":(entry(norm, d, fine(d), f, side)) \
                with lines linewidth 1.5 linecolor rgb filter_colour(f) title filter_title(f)
        set key off
    } } }
    unset multiplot
}
