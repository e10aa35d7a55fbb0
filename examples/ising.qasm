// Two Trotter steps of a transverse-field Ising chain, in which each coupling can be one rzz.
OPENQASM 3.0;
include "stdgates.inc";

gate coupling(theta) a, b { cx a, b; rz(theta) b; cx a, b; }

qubit[8] q;
bit[8] c;
for int step in [1:2] {
  rx(0.4) q;
  for int i in [0:2:6] coupling(-0.3) q[i], q[i + 1];
  for int i in [1:2:5] coupling(-0.3) q[i], q[i + 1];
}
rx(0.4) q;
c = measure q;
