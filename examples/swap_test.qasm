// A SWAP test of two entangled six-qubit states: c reads 0 with probability (1 + |<a|b>|^2) / 2.
OPENQASM 3.0;
include "stdgates.inc";

const int n = 6;
qubit control;
qubit[n] a;
qubit[n] b;
bit[1] c;

for int i in [0:n - 1] {
  ry(0.4 + 0.3 * i) a[i];
  ry(0.6 + 0.3 * i) b[i];
}
for int i in [0:2:n - 2] {
  cz a[i], a[i + 1];
  cz b[i], b[i + 1];
}

h control;
cswap control, a, b;
h control;
c[0] = measure control;
