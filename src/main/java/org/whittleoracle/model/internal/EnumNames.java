package org.whittleoracle.model.internal;

import java.util.Locale;
import org.checkerframework.dataflow.qual.SideEffectFree;

/** How constants are written in flags, keys and ids. */
public final class EnumNames {
  private EnumNames() {}

  /** Returns a constant's name in lower case with dashes, such as {@code round-robin}. */
  @SideEffectFree
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
