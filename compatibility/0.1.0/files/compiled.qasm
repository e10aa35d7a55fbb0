OPENQASM 3.0;
include "stdgates.inc";
bit[2] early;
bit[1] late;
sx $3;
rz(-2.441592653589793) $3;
sx $3;
rz(pi/2) $0;
sx $0;
cz $3, $0;
rz(pi/2) $4;
sx $4;
rz(pi/2) $4;
delay[100ns] $4;
rz(pi) $3;
rz(pi) $0;
sx $0;
rz(pi/2) $0;
barrier $3, $4, $0;
early[0] = measure $3;
early[1] = measure $4;
reset $3;
if (early == 1) {
  x $0;
} else {
  rz(0.3) $0;
}
late[0] = measure $0;
