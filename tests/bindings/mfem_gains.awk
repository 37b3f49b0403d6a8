# Reads the table of examples/mfem. DG must have its order 3, and the filter must gain on each mesh.
{ print }
NR > 1 && !($5 > 5) { failed = 1 }
NR > 1 && ($1 in coarse) && !(coarse[$1] / $3 > 7) { failed = 1 }
NR > 1 { coarse[$1] = $3 }
END { exit failed || NR != 5 }
