/**
 * Arms, beliefs and criteria: records that cannot hold an invalid value.
 *
 * <p>Factories take any {@link java.lang.Number} that {@link
 * org.whittleoracle.number.Rational#of(Number)} reads: a double, a {@code BigDecimal} or a
 * fraction. They throw {@link org.whittleoracle.number.InputException}, naming the field and the
 * value, for anything out of range.
 */
package org.whittleoracle.model;
