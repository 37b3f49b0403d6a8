# Draws before.txt and after.txt side by side.
set terminal pngcairo size 900,420 font "sans,12"
set output "vtu-gradient.png"
set palette defined (-1 "#2166ac", -0.5 "#92c5de", 0 "#f7f7f7", 0.5 "#f4a582", 1 "#b2182b")
set cbrange [-6.5:6.5]
set xrange [0:1]
set yrange [0:1]
set size square
unset xtics
unset ytics
unset key
set tmargin at screen 0.9
set bmargin at screen 0.04

set multiplot
do for [i = 0:1] {
  set lmargin at screen 0.02 + 0.44 * i
  set rmargin at screen 0.44 + 0.44 * i
  set title (i ? "∂u/∂x after psiac-vtu" : "∂u/∂x before")
  if (i) { set colorbox } else { unset colorbox }
  plot (i ? "after.txt" : "before.txt") with points pointtype 5 pointsize 0.2 palette
}
unset multiplot
