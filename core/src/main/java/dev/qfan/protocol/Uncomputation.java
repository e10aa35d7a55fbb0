package dev.qfan.protocol;

/** How a patch of copies is taken out of the state again. */
public enum Uncomputation {
  /** A wave of CNOTs follows the growth and clears all but the ends, at almost no extra depth. */
  TRAILING,
  /** The growth is undone in reverse and its seed measured: entangle-disentangle. */
  REVERSED,
  /** Every copy is measured in the X basis, in constant depth. */
  MEASURED,
  /** As {@link #MEASURED}, but each measured copy first clears its neighbours, as checks. */
  PAIRED
}
