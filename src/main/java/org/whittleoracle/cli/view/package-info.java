/** Turns the results of each command into rows. Internal: not part of the library's API. */
package org.whittleoracle.cli.view;
