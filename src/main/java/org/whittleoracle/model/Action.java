package org.whittleoracle.model;

/** What to do with an arm in one step. */
public enum Action {
  /** Play the arm and earn its reward. */
  PLAY,
  /** Rest the arm and earn the subsidy. */
  REST
}
