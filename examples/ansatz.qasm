// Two layers of a hardware-efficient ansatz.
OPENQASM 3.0;
include "stdgates.inc";

qubit[4] q;
ry(0.4) q[0];
ry(1.1) q[1];
ry(0.7) q[2];
ry(1.9) q[3];
cx q[0], q[1];
cx q[2], q[3];
ry(0.3) q;
cx q[1], q[2];
