// Three Trotter steps of a Hubbard chain of four sites, with two electrons up and one down.
OPENQASM 3.0;
include "stdgates.inc";

const int n = 4;
qubit[n] up;
qubit[n] down;
bit[n] u;
bit[n] d;

// exp(-i theta (XX + YY) / 2), which moves an electron between two sites.
gate hop(theta) a, b {
  sx a; sx b;
  cx a, b;
  rx(theta) a; rz(theta) b;
  cx a, b;
  inv @ sx a; inv @ sx b;
}

x up[0];
x up[2];
x down[1];
for int step in [1:3] {
  for int i in {0, 2, 1} {
    hop(0.6) up[i], up[i + 1];
    hop(0.6) down[i], down[i + 1];
  }
  cp(0.9) up, down;
}
u = measure up;
d = measure down;
