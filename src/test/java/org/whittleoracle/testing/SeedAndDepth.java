package org.whittleoracle.testing;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives every property one fixed seed. {@code -Ddeep} runs each 100 times deeper with a fresh seed,
 * which jqwik prints on a failure; {@code -Dseed=N} repeats such a run.
 */
public final class SeedAndDepth implements AroundPropertyHook {
  private static final String FIXED_SEED = "20170104";
  private static final int DEFAULT_TRIES = 300;
  private static final int DEEP_FACTOR = 100;

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    PropertyAttributes attributes = context.attributes();
    boolean deep = Boolean.getBoolean("deep");
    int tries = attributes.tries().orElse(DEFAULT_TRIES);
    boolean example = tries == 1;
    attributes.setTries(deep && !example ? tries * DEEP_FACTOR : tries);
    attributes.setSeed(System.getProperty("seed", deep ? null : FIXED_SEED));
    return property.execute();
  }
}
