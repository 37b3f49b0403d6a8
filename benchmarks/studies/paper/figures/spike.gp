# Test 2 with quadratics: the error that starts at the inflow and travels through the domain.
eval canvas(900, 560)
set output file("spike.png")
set multiplot layout 2,2 margins 0.08, 0.98, 0.14, 0.94 spacing 0.08, 0.11
set logscale y
set format y "10^{%T}"
set xrange [0:2 * pi]
set yrange [1e-13:1e-3]
set ytics 1e-13, 100
set key at screen 0.53, 0.05 center top vertical maxrows 1

do for [third = 0:3] {
    set title "T = " . word("0 2π/3 4π/3 2π", third + 1) offset 0, -0.6
    set xlabel (third >= 2 ? "x" : "") offset 0, 0.5
    set ylabel (third % 2 == 0 ? "error, filtered with NP0" : "")
    plot for [m = 1:meshes] file("spike.csv") \
        using "x":(column("cells") == mesh_cells(m) && column("thirds") == third ? column("np0") : NaN) \
        with lines linecolor rgb mesh_colour(m) title sprintf("%d cells", mesh_cells(m))
    unset key
}
unset multiplot
