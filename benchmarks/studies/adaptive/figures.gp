# Draws DIR/adaptive.png from the output of `adaptive-study -o DIR`:
#   gnuplot -c figures.gp DIR
if (ARGC != 1) { print "usage: gnuplot -c figures.gp DIR"; exit status 1 }

set encoding utf8
set terminal pngcairo size 900,540 font "sans,10" noenhanced
set output ARG1 . "/adaptive.png"
set datafile separator comma
set xrange [0:1]
set style line 1 linecolor "#a0a0a0" linewidth 4
set style line 2 linecolor "#c8372d" linewidth 1.5
set style line 3 linecolor "#1f6f9f" linewidth 1.5

file(panel) = ARG1 . word("/shock.csv /coarse-wave.csv", panel)
curve(n) = word("dg filter adaptive", n)
label(n) = word("DG filter adaptive_filter", n)

set multiplot layout 2,2 margins 0.08, 0.98, 0.08, 0.94 spacing 0.07, 0.08
set yrange [-1.3:2.2]
do for [panel = 1:2] {
    set title word("'A shock: degree 3, 20 cells' 'A coarse wave: degree 8, 1.5 cells a wavelength'", panel) offset 0, -0.6
    set ylabel panel == 1 ? "solution" : ""
    if (panel == 1) { set key bottom left } else { unset key }
    plot for [n = 1:3] file(panel) using "x":(column(curve(n))) with lines linestyle n title label(n)
}
unset title
set logscale y
set yrange [1e-12:1e2]
set ytics 1e-12, 1e3 format "%.0e"
set xlabel "x" offset 0, 0.7
do for [panel = 1:2] {
    set ylabel panel == 1 ? "error" : ""
    plot for [n = 1:3] file(panel) using "x":(abs(column(curve(n) . "_error"))) with lines linestyle n
}
unset multiplot
