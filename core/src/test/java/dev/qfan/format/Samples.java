package dev.qfan.format;

/** Small files of each kind that qfan reads, for tests to read and to damage. */
final class Samples {
  static final String CONSOLE_CSV =
      """
      "Qubit","T1 (us)","T2 (us)","Readout assignment error ","Readout length (ns)","√x (sx) error","Gate length (ns)","CZ error","Operational"
      "0","50","130","0.01","1500","0.0002","1:68","1:0.003","Yes"
      "1","200","100","0.02","1500","0.0003","0:68;2:68","0:0.003","Yes"
      "2","","","0.5","1500","","1:68","","Yes"
      """;

  static final String SNAPSHOT =
      """
      {"backend_name": "tiny", "qubits": [
        [{"name": "T1", "unit": "ms", "value": 0.1}, {"name": "readout_error", "value": 0.02}],
        [{"name": "T1", "unit": "µs", "value": 80}], []],
       "gates": [
        {"gate": "ecr", "qubits": [1, 0], "parameters": [{"name": "gate_error", "value": 0.007}, {"name": "gate_length", "unit": "ns", "value": 660}]},
        {"gate": "ecr", "qubits": [1, 2], "parameters": [{"name": "gate_error", "value": 1}]}]}
      """;

  static final String PROGRAM =
      """
      OPENQASM 3.0; include "stdgates.inc"; input float a; const int n = 3;
      qubit[n] q; bit[n] c; let r = q[0:1];
      gate g(t) x, y { ctrl @ rz(t / 2 + sin(1)) x, y; gphase(-t); }
      for int i in [0:n - 2] { inv @ pow(2) @ g(a * 2) q[i], q[i + 1]; }
      c[0] = measure r[0]; delay[10ns] q[1]; barrier q;
      if (c[0] ^ !c[1] && c != 2) { reset q[2]; } else x q[{1, 2}];
      def f(qubit[2] p, int k) -> uint[2] { if (k < 2) return 1; return measure p; }
      int[4] m = f(r, 2); m += popcount(c) % 3; c[0:1] = rotl(c, 1) ^ ~m; stretch s;
      switch (m * 2) { case 2, 4 { x q[2]; } default { box[1ns + s] { delay[2 * s] q; } } }
      """;

  static final String MANIFEST =
      """
      {"format_version": 1, "kind": "ghz", "method": "stabilizer", "qubits": 2, "device": "line:3",
       "registers": [{"name": "c", "size": 2}, {"name": "qfan_flag0", "size": 1}], "measured_qubits": [0, 2, 1],
       "read_1_given_0": [0.01, 0.01, 0.01], "read_0_given_1": [0.02, 0.02, 0.02],
       "circuits": [{"name": "z", "role": "population"}, {"name": "xx", "role": "pauli", "bases": "XX"}]}
      """;

  static final String COUNTS =
      "{\"z\": {\"0 00\": 40, \"0x3\": 50, \"1 01\": 3}, \"xx\": {\"counts\": {\"000\": 45, \"011\": 48, \"001\": 2}, \"shots\": 95}}";

  private Samples() {}
}
