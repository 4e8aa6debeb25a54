/** Reads finite arms as people store them: JSON, and the arrays of NumPy. */
package org.whittleoracle.io.read.arms;
