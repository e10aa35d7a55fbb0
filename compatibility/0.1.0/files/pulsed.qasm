OPENQASM 3.0;
include "stdgates.inc";
gate rzz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }
gate qfan_pulse0 ion0, ion1, ion2, ion3 {
  rzz(pi/2) ion0, ion3;
  rzz(pi/2) ion0, ion1;
  rzz(pi/2) ion0, ion2;
}
bit[4] c;
rz(pi/2) $0;
sx $0;
rz(pi/2) $3;
sx $3;
rz(pi/2) $1;
sx $1;
rz(pi/2) $2;
sx $2;
rz(pi) $0;
rz(pi/2) $1;
rz(pi/2) $2;
rz(pi/2) $3;
qfan_pulse0 $0, $1, $2, $3;
sx $1;
rz(pi/2) $1;
sx $2;
rz(pi/2) $2;
sx $3;
rz(pi/2) $3;
c[0] = measure $0;
c[1] = measure $3;
c[2] = measure $1;
c[3] = measure $2;
