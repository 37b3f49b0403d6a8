# Draws DIR/annulus-errors.png from the output of `deal-ii-patches -o DIR`:
#   gnuplot -c errors.gp DIR
if (ARGC != 1) { print "usage: gnuplot -c errors.gp DIR"; exit status 1 }

set encoding utf8
set terminal pngcairo size 860,410 font "sans,10"
set output ARG1 . "/annulus-errors.png"

set palette defined (0 "#0b1d51", 1 "#1f6f9f", 2 "#5fb98a", 3 "#f2d45c", 4 "#c8372d") maxcolors 14
set cbrange [-7:-3.5]
set cbtics -7, 1 format "10^{%.0f}"
set colorbox user origin 0.91, 0.08 size 0.02, 0.8
set view map
set xrange [-0.5:0.5]
set yrange [-0.5:0.5]
unset border
unset xtics
unset ytics
unset key

# Each cell is a surface of steps × steps parts, and its corners draw the mesh.
data = ARG1 . "/annulus-errors.txt"
steps = 8

set multiplot layout 1,2 margins 0.01, 0.89, 0.02, 0.92 spacing 0.022
do for [panel = 1:2] {
    set title word("'Error of deal.II’s DG, degree 2' 'After the patch filter'", panel) offset 0, -0.5
    splot data using 1:2:(log10(abs(column(2 + panel)) + 1e-16)) with pm3d, \
          data every steps:steps using 1:2:(0) with lines linecolor "#b0ffffff" linewidth 0.5
}
unset multiplot
