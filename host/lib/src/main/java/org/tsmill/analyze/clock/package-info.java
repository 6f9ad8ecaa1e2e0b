/** Checks each program's PCRs, and makes of them the clock that times its packets. */
package org.tsmill.analyze.clock;
