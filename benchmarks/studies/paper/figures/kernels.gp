# The kernels that give the value at the left end. The last panel is a close-up of the third.
eval canvas(900, 560)
set output file("kernels.png")
set multiplot layout 2,2
set xlabel "s, in cells" offset 0, 0.5
set key top left

do for [panel = 1:4] {
    d = panel < 4 ? panel : 3
    set title sprintf("d = %d%s", d, panel == 4 ? ", close-up" : "") offset 0, -0.6
    if (panel < 4) { set xrange [-5 * d - 1:0] } else { set xrange [-3:0]; set yrange [-30:30] }
    plot for [f = RLKV:NP0] file("kernels.csv") \
        using "s":(column("degree") == d && is_filter(f) ? column("kernel") : NaN) \
        with lines linewidth 1.5 linecolor rgb filter_colour(f) title filter_title(f)
    unset key
}
unset multiplot
