// A little of everything, so that the launcher's class archive holds what a compilation needs.
OPENQASM 3.0;
include "stdgates.inc";
gate pair(t) a, b { cx a, b; rz(t) b; cx a, b; }
qubit[8] q;
bit[8] c;
h q[0];
for int i in [1:7] { cx q[0], q[i]; }
for int i in [0:7] { U(0.1 * i + 0.2, 0.3, 0) q[i]; }
for int i in [1:4] { h q[i]; for int j in [i + 1:5] { cp(0.3) q[j], q[i]; } }
pair(0.4) q[6], q[7];
for int i in [1:3] { cswap q[0], q[i], q[i + 3]; }
ctrl(3) @ x q[0], q[1], q[2], q[7];
c[7] = measure q[7];
if (c[7]) x q[1];
barrier q;
c[0:6] = measure q[0:6];
