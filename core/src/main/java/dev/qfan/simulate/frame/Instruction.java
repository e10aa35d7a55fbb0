package dev.qfan.simulate.frame;

/** One step of a planned circuit, for a whole batch of shots. */
interface Instruction {
  void run(Batch batch);
}
