/** Listening logs, as music services and other programs export them. */
package org.whittleoracle.io.read.logs;
