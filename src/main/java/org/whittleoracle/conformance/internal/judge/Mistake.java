package org.whittleoracle.conformance.internal.judge;

/** Something that an implementation is known to get wrong, in words. */
public interface Mistake {
  /** Returns its name, which programs may rely on. */
  String id();

  /** Returns what it is. */
  String description();

  /** Returns what to do instead. */
  String fix();
}
