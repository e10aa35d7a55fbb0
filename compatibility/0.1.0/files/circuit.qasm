OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
bit[2] early;
bit[1] late;
ry(0.7) q[0];
cx q[0], q[2];
h q[1];
delay[100ns] q[1];
barrier q;
early[0] = measure q[0];
early[1] = measure q[1];
if (early == 1) { x q[2]; } else { rz(0.3) q[2]; }
reset q[0];
late[0] = measure q[2];
