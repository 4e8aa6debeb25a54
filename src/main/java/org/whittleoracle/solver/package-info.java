/**
 * Dynamic programming with error bounds. Nothing here knows a closed form or assumes that an
 * optimal policy has a threshold.
 */
package org.whittleoracle.solver;
