package org.whittleoracle.playlist.internal;

import org.checkerframework.dataflow.qual.Pure;

/** What a play showed. */
public enum Signal {
  /** A like, or for a channel or a collapsing arm, state 1. */
  YES,
  NO,
  /** Nothing is known of it, as for a play that is only planned. */
  UNSEEN;

  /** Returns a signal that was seen. */
  @Pure
  public static Signal of(boolean yes) {
    return yes ? YES : NO;
  }
}
