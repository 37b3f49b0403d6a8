# Test 1 at T = 1 with cubics: the error against x, before and after filtering.
eval canvas(1020, 340)
set output file("pointwise-errors.png")
set multiplot layout 1,3 margins 0.065, 0.985, 0.2, 0.91 spacing 0.025
set logscale y
set xrange [0:1]
set yrange [1e-15:1e-4]
set ytics 1e-14, 100
set xlabel "x" offset 0, 0.7
set key at screen 0.525, 0.065 center top vertical maxrows 1
shown = meshes < 3 ? meshes : 3

do for [panel = 1:3] {
    set title word("'DG, degree 3' 'Filtered, RLKV at the ends' 'Filtered, NP0 at the ends'", panel) \
        offset 0, -0.6
    set format y (panel == 1 ? "10^{%T}" : "")
    set ylabel (panel == 1 ? "error" : "")
    if (panel == 2) {
        unset key
        # Each boundary polynomial holds up to five cells from its end.
        do for [m = 1:shown] { do for [side = 0:1] {
            edge = abs(side - 5.0 / mesh_cells(m))
            set arrow from edge, graph 0 to edge, graph 1 nohead dashtype 3 linecolor rgb mesh_colour(m)
        } }
    }
    plot for [m = 1:shown] file("pointwise.csv") \
        using "x":(column("cells") == mesh_cells(m) ? column(word("dg rlkv np0", panel)) : NaN) \
        with lines linecolor rgb mesh_colour(m) title sprintf("%d cells", mesh_cells(m))
}
unset multiplot
