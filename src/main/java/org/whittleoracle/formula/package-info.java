/**
 * The closed forms, for arms with {@code p01 + p10 <= 1}.
 *
 * <p>{@link org.whittleoracle.formula.WhittleIndex} and {@link
 * org.whittleoracle.formula.FastValues} work in doubles; {@link
 * org.whittleoracle.formula.ClosedForm} works in fractions.
 */
package org.whittleoracle.formula;
