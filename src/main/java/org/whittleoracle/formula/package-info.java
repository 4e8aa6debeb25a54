/**
 * The closed forms, for every arm that a play resets.
 *
 * <p>{@link org.whittleoracle.formula.WhittleIndex} and {@link
 * org.whittleoracle.formula.FastValues} work in doubles; {@link
 * org.whittleoracle.formula.ClosedForm} works in fractions.
 */
package org.whittleoracle.formula;
