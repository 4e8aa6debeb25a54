/** Finds the items with the highest indices, without false ties. */
package org.whittleoracle.playlist.ranking;
