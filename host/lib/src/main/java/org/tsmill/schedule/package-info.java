/**
 * Decides which packet takes which slot, so that no buffer of the T-STD overflows or runs dry.
 * docs/scheduling.md gives the method. Methods that take a null {@code CommandWriter} only
 * rehearse.
 */
package org.tsmill.schedule;
