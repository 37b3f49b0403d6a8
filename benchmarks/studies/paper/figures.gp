# Draws the paper's figures from the output of `paper-study -o DIR`, as PNG files in DIR:
#   gnuplot -c figures.gp DIR
if (ARGC != 1) { print "usage: gnuplot -c figures.gp DIR"; exit status 1 }

directory = ARG1
file(name) = directory . "/" . name
canvas(width, height) = sprintf("set terminal pngcairo size %d,%d font 'sans,10'", width, height)

set encoding utf8
set datafile separator comma
set border linecolor "#606060"
set tics nomirror

# The paper's colours: red, blue, green and purple for finer and finer meshes, and one a filter.
red = "#d62728"; blue = "#1f5fbf"; green = "#2a9d3a"; purple = "#8e44ad"
mesh_cells(m) = 10 * 2**m
mesh_colour(m) = word(red . " " . blue . " " . green . " " . purple, m)
filters = "dg symmetric rs rlkv srv np0"
filter_title(f) = word("DG symmetric RS RLKV SRV NP0", f)
filter_colour(f) = word("#b0b0b0 #404040 #e8a33d " . red . " " . green . " " . blue, f)
DG = 1; SYMMETRIC = 2; RS = 3; RLKV = 4; SRV = 5; NP0 = 6
is_filter(f) = strcol("filter") eq word(filters, f)

# A quick run has fewer meshes.
stats file("errors.csv") using "cells" nooutput
finest = int(STATS_max)
meshes = int(log(finest / 10) / log(2) + 0.5)

here = ARG0[1:strlen(ARG0) - strlen("figures.gp")]
do for [script in "pointwise spike kernels weights series"] {
    load here . "figures/" . script . ".gp"
    unset output
    unset logscale; unset xlabel; unset ylabel; unset title; unset arrow
    set autoscale; set format; set xtics autofreq; set ytics autofreq; set key default
}
