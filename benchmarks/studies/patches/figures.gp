# Draws DIR/patch-convergence.png from the output of `patch-study -o DIR`:
#   gnuplot -c figures.gp DIR
if (ARGC != 1) { print "usage: gnuplot -c figures.gp DIR"; exit status 1 }

set terminal pngcairo size 900,420 font "sans,10" noenhanced
set output ARG1 . "/patch-convergence.png"
set datafile separator comma
set logscale xy
set xrange [400:42000]
set yrange [1e-12:1e-1]
set xtics (512, 2048, 8192, 32768)
set ytics 1e-12, 100 format "%.0e"
unset mytics
set grid linetype 1 linecolor "#e4e4e4"
set xlabel "triangles"

errors(panel, d) = ARG1 . word("/advection /poisson", panel) . d . ".csv"
colour(d) = word("#c8372d #1f6f9f #2e8540", d)

set multiplot layout 1,2 margins 0.09, 0.84, 0.13, 0.92 spacing 0.07
do for [panel = 1:2] {
    set title word("'Advection, upwind flux' 'Poisson, interior penalties'", panel) offset 0, -0.6
    set ylabel panel == 1 ? "L2 error" : ""
    if (panel == 1) { unset key } else { set key at screen 0.85, 0.92 left top Left reverse samplen 2 }
    plot for [d = 1:3] errors(panel, d) using "cells":"dg" with linespoints \
             dashtype 2 pointtype 6 linecolor rgb colour(d) title "DG, d = " . d, \
         for [d = 1:3] errors(panel, d) using "cells":"filtered" with linespoints \
             linewidth 2 pointtype 7 linecolor rgb colour(d) title "filtered, d = " . d
}
unset multiplot
