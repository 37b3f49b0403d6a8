# Draws DIR/grid-errors.png from the output of `accuracy-study grid -o DIR`:
#   gnuplot -c figures.gp DIR
if (ARGC != 1) { print "usage: gnuplot -c figures.gp DIR"; exit status 1 }

set encoding utf8
set terminal pngcairo size 860,400 font "sans,10"
set output ARG1 . "/grid-errors.png"
set datafile separator comma

# One colour for each half of a power of ten, the same in both panels.
set palette defined (0 "#0b1d51", 1 "#1f6f9f", 2 "#5fb98a", 3 "#f2d45c", 4 "#c8372d") maxcolors 12
set cbrange [-10:-4]
set cbtics 1 format "10^{%.0f}"
set colorbox user origin 0.9, 0.13 size 0.02, 0.78
set xrange [0:1]
set yrange [0:1]
set xlabel "x" offset 0, 0.5
set ylabel "y" offset 1, 0
unset key

# The samples come cell after cell, so each is drawn as a box of its own.
data = ARG1 . "/grid.csv"
stats data using "x" nooutput
half = STATS_min
set style fill solid border

set multiplot layout 1,2 margins 0.07, 0.87, 0.13, 0.91 spacing 0.074
do for [panel = 1:2] {
    set title word("'Error of DG, degree 2, 40 × 40 cells' 'After filtering'", panel) offset 0, -0.6
    plot data using "x":"y":(half):(half):(log10(column(word("dg filtered", panel)))) \
        with boxxyerror linecolor palette
}
unset multiplot
