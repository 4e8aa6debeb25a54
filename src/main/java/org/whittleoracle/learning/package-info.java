/** Posteriors on a grid of parameters, and Thompson sampling. */
package org.whittleoracle.learning;
