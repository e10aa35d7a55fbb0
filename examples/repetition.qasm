// Two rounds of a repetition code. An error is corrected only if both rounds agree on it.
OPENQASM 3.0;
include "stdgates.inc";

def syndrome(qubit[3] data, qubit[2] check) -> bit[2] {
  reset check;
  cx data[0:1], check;
  cx data[1:2], check;
  return measure check;
}

qubit[3] data;
qubit[2] check;
bit[3] word;

rx(1.0) data[1];
uint[2] first = syndrome(data, check);
if (syndrome(data, check) == first) {
  switch (first) {
    case 1 { x data[0]; }
    case 3 { x data[1]; }
    case 2 { x data[2]; }
  }
}
word = measure data;
