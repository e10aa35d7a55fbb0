// A GHZ state of 40 qubits, written as a chain. qfan grows it as a tree instead.
OPENQASM 3.0;
include "stdgates.inc";

const int n = 40;
qubit[n] q;
bit[n] c;

h q[0];
for int i in [1:n - 1] {
  cx q[i - 1], q[i];
}
c = measure q;
