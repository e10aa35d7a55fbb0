// A quantum Fourier transform of a product state on ten qubits, which is then measured.
OPENQASM 3.0;
include "stdgates.inc";
qubit[10] q;
bit[10] c;
for int i in [0:9] {
  ry(0.3 + 0.2 * i) q[i];
}
for int i in [0:9] {
  h q[i];
  for int j in [i + 1:9] {
    cp(pi / 2 ** (j - i)) q[j], q[i];
  }
}
c = measure q;
