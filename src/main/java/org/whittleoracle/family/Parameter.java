package org.whittleoracle.family;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.Rational;

/** A number that helps to define an arm. Each is both a flag and a column. */
public enum Parameter {
  RHO0(HiddenArm::rho0),
  RHO1(HiddenArm::rho1),
  P(null),
  Q(null),
  P01(HiddenArm::p01),
  P10(HiddenArm::p10),
  PLAY01(HiddenArm::play01),
  PLAY10(HiddenArm::play10),
  REST0(HiddenArm::rest0),
  REST1(HiddenArm::rest1),
  SIGNAL0(HiddenArm::signal0),
  SIGNAL1(HiddenArm::signal1),
  EPSILON(null);

  /** The parameters that every hidden arm has. The others are the paper's notation. */
  public static final List<Parameter> OF_EVERY_ARM =
      Stream.of(values()).filter(parameter -> parameter.field != null).toList();

  private final @Nullable Function<HiddenArm, Rational> field;

  Parameter(@Nullable Function<HiddenArm, Rational> field) {
    this.field = field;
  }

  /** Returns the value of one of {@link #OF_EVERY_ARM}. */
  public Rational of(HiddenArm arm) {
    if (field == null) {
      throw new IllegalArgumentException(this + " is no part of a hidden arm");
    }
    return field.apply(arm);
  }

  /** Tells whether this is a reward, which in general may be any number. */
  public boolean isReward() {
    return this == RHO0 || this == RHO1 || this == REST0 || this == REST1;
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
