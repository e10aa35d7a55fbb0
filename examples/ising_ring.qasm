// Two Trotter steps of an Ising model on a ring of twelve spins, with the couplings written one
// after another round the ring.
OPENQASM 3.0;
include "stdgates.inc";
gate zz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }
qubit[12] q;
bit[12] c;
for int step in [1:2] {
  rx(0.6) q;
  for int i in [0:11] {
    zz(0.4) q[i], q[(i + 1) % 12];
  }
}
rx(0.6) q;
c = measure q;
