/**
 * One pass over a stream. Checks that need no time are made as packets come; the packets then wait
 * in a backlog for the next PCR, and are replayed with their times.
 */
package org.tsmill.analyze.pass;
