/** The remux that forwards packets, each in the slot nearest to its time in the input. */
package org.tsmill.remux.forward;
