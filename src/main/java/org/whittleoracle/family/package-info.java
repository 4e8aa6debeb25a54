/** The families of arms that users name with a type, and how their numbers make an arm. */
package org.whittleoracle.family;
