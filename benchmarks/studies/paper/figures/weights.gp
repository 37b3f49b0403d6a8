# The entries of V at the left end, for cubic data in the Bernstein basis.
eval canvas(900, 320)
set output file("weights.png")
set multiplot layout 1,2
set xlabel "entry of V" offset 0, 0.5

do for [first = NP0:SRV:-1] {
    set title (first == NP0 ? "NP0" : "SRV beside NP0") offset 0, -0.6
    set xrange [-1:(first == NP0 ? 40 : 64)]
    plot for [f = first:NP0] file("weights.csv") using "index":(is_filter(f) ? column("weight") : NaN) \
        with impulses linewidth 3 linecolor rgb filter_colour(f) title filter_title(f)
}
unset multiplot
