/** qfan: a compiler for the one-to-many and long-range parts of quantum circuits. */
@org.jspecify.annotations.NullMarked
module dev.qfan {
  requires com.fasterxml.jackson.databind;
  requires hipparchus.core;
  requires hipparchus.ode;
  requires hipparchus.optim;
  requires org.apache.commons.csv;
  requires static jdk.incubator.vector;
  requires static transitive org.jspecify;

  exports dev.qfan;
  exports dev.qfan.error;
  exports dev.qfan.reproduce;
  exports dev.qfan.sweep;
}
