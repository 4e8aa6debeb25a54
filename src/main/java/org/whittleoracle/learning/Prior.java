package org.whittleoracle.learning;

/** What is believed of an item of a {@link PlayLog} before its own plays are looked at. */
public enum Prior {
  /**
   * One distribution of arms for all items, fitted to the whole log. An item with few plays is then
   * taken to be like the listener's other items. With few items it is nearly the flat prior.
   */
  POOLED,

  /**
   * Both types are as likely, and so is every {@code rho0 <= rho1}. For p, from 1e-4 to 1, half of
   * the prior is even and half is even in the logarithm.
   */
  FLAT
}
