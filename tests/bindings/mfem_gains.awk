# Reads the table of examples/mfem. DG must have its order 3, and the filter's gain must grow.
{ print }
NR > 1 && !($5 > ($1 in coarse ? 30 : 11)) { failed = 1 }
NR > 1 && ($1 in coarse) && !(coarse[$1] / $3 > 7) { failed = 1 }
NR > 1 { coarse[$1] = $3 }
END { exit failed || NR != 5 }
