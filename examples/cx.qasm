// One CNOT. With --layout and --any-input it becomes a long-range gate between two named qubits.
OPENQASM 3.0;
include "stdgates.inc";

qubit[2] q;
cx q[0], q[1];
